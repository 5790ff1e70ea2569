#pragma once

#include <TopoDS_Shape.hxx>

#include "core/shapes/mesh.hpp"

namespace guldin {

// A flat face for each triangle: solids if the mesh is closed and faces outwards, and else one shell.
TopoDS_Shape faceted_shape(const Mesh& mesh, bool closed);

}  // namespace guldin
