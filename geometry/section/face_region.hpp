// A planar face as a region.
#pragma once

#include <TopTools_DataMapOfShapeShape.hxx>

#include "core/shapes/region.hpp"

class TopoDS_Face;

namespace guldin {

// `cut_faces` gives, for each edge that a cut made, the face that was cut there.
// Nesting tells holes from outlines, so the sense of the face and of its wires does not matter.
Region region_of(const TopoDS_Face& face, const Frame& frame, const TopTools_DataMapOfShapeShape& cut_faces = {});

}  // namespace guldin
