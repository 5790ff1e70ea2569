// Makes a mesh fit for integration, or says why it is not.
#pragma once

#include <string>

#include "core/diagnostics.hpp"
#include "core/shapes/mesh.hpp"

namespace guldin {

struct MeshState {
  std::string opening;     // as Part::opening; empty if the mesh is closed
  std::size_t bodies = 0;  // of a closed mesh; a void is none
};

// Closes cracks of round-off, drops doubled triangles and loose sheets, turns bodies outwards and voids inwards, and
// unites bodies that overlap. `name` is the mesh's in the warnings.
MeshState repair_mesh(Mesh& mesh, const std::string& name, Warnings& warnings);

}  // namespace guldin
