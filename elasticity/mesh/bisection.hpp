// Refinement by halving edges. The new tetrahedra fill exactly the shapes of the old ones.
#pragma once

#include <functional>

#include "elasticity/mesh/curved_mesh.hpp"

namespace guldin::elasticity {

struct Bisected {
  CurvedMesh mesh;
  std::vector<bool> is_new;  // by tetrahedron
};

struct Halvings {
  std::vector<int> levels{};  // by tetrahedron: how often it is halved; none if this is empty
  // By tetrahedron, if there are any: it may stay long in the direction that `grain` gives at a point. Beside a
  // singular edge the stress changes fast only across that edge.
  std::vector<bool> may_stretch{};
  std::function<Vec3(const Vec3&)> grain{};
};

// First halves these edges, given by their vertices. Then it halves the tetrahedra by Rivara's method: a neighbour with
// a longer edge is halved first, so that none grows flat.
Bisected bisect(const CurvedMesh& mesh, std::span<const std::array<Index, 2>> edges, const Halvings& halvings);

}  // namespace guldin::elasticity
