// Refinement by halving edges. The new tetrahedra fill exactly the shapes of the old ones.
#pragma once

#include <optional>

#include "elasticity/mesh/curved_mesh.hpp"

namespace guldin::elasticity {

struct Bisected {
  CurvedMesh mesh;
  std::vector<bool> is_new;  // by tetrahedron
};

// Beside a singular edge the stress changes fast only across that edge, so elements may stay long along it.
// By tetrahedron, or empty.
struct Halvings {
  std::vector<int> levels{};  // how often it is halved
  // Where it is wanted finer. The halves away from there are halved half as often.
  std::vector<std::optional<Vec3>> foci{};
};

// First halves these edges, given by their vertices. Then it halves the tetrahedra by Rivara's method: a neighbour with
// a longer edge is halved first, so that none grows flat.
Bisected bisect(const CurvedMesh& mesh, std::span<const std::array<Index, 2>> edges, const Halvings& halvings);

}  // namespace guldin::elasticity
