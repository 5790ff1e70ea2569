// Refinement by halving edges. The new tetrahedra fill exactly the shapes of the old ones.
#pragma once

#include <functional>

#include "elasticity/mesh/curved_mesh.hpp"

namespace guldin::elasticity {

struct Bisected {
  CurvedMesh mesh;
  std::vector<bool> is_new;  // by tetrahedron
};

// Beside a singular edge the stress changes fast only across that edge, so elements may stay long along it.
struct Halvings {
  struct NearestEdge {
    Vec3 tangent;
    double thickness = 0;  // of the wall
  };

  // These are by tetrahedron, or empty.
  std::vector<int> levels{};        // how often it is halved
  std::vector<bool> may_stretch{};  // in those halvings
  // How often the elements at a singular edge become half as wide. They get no narrower than a hot spot needs, but
  // for the first time.
  std::vector<int> layers{};

  std::function<bool(Index true_edge)> is_singular{};
  std::function<NearestEdge(const Vec3&)> nearest_edge{};
};

// First halves these edges, given by their vertices. Then it halves the tetrahedra by Rivara's method: a neighbour with
// a longer edge is halved first, so that none grows flat.
Bisected bisect(const CurvedMesh& mesh, std::span<const std::array<Index, 2>> edges, const Halvings& halvings);

}  // namespace guldin::elasticity
