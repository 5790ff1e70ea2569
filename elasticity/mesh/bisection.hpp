// Refinement by halving edges. The new tetrahedra fill exactly the shapes of the old ones.
#pragma once

#include "elasticity/mesh/curved_mesh.hpp"

namespace guldin::elasticity {

struct Bisected {
  CurvedMesh mesh;
  std::vector<bool> is_new;  // by tetrahedron
};

// First halves these edges, given by their vertices. Then it halves each tetrahedron as many times as `levels` says,
// if there are any, by Rivara's method: a neighbour with a longer edge is halved first, so that none grows flat.
Bisected bisect(const CurvedMesh& mesh, std::span<const std::array<Index, 2>> edges, std::span<const int> levels);

}  // namespace guldin::elasticity
