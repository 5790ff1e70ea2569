// Refinement by halving edges. The new tetrahedra fill exactly the shapes of the old ones.
#pragma once

#include <algorithm>
#include <optional>

#include "elasticity/mesh/curved_mesh.hpp"

namespace guldin::elasticity {

struct Bisected {
  CurvedMesh mesh;
  std::vector<bool> is_new;  // by tetrahedron
};

// By tetrahedron, or empty.
struct Halvings {
  std::vector<int> levels{};  // how often it is halved
  // Where it is wanted finer. The halves away from there are halved half as often.
  std::vector<std::optional<Vec3>> foci{};
};

// First halves these edges, given by their vertices. Then it halves the tetrahedra by Rivara's method: a neighbour with
// a longer edge is halved first, so that none grows flat.
Bisected bisect(const CurvedMesh& mesh, std::span<const std::array<Index, 2>> edges, const Halvings& halvings);

// Gives a piece of a tetrahedron the true faces and edges that it lies on. `is_on(corner, face)` says whether a corner
// of the piece lies on a face of the parent.
template <typename IsOn>
void inherit_true_shape(const Tet& parent, const IsOn& is_on, Tet& piece) {
  const auto lies_on = [&](const auto& corners, int face) {
    return std::ranges::all_of(corners, [&](int corner) { return is_on(corner, face); });
  };
  piece.true_faces.fill(kNone);
  piece.true_edges.fill(kNone);
  for (int own = 0; own < 4; ++own) {
    for (int face = 0; face < 4; ++face) {
      if (lies_on(kFaces[own], face)) piece.true_faces[own] = parent.true_faces[face];
    }
  }
  for (int own = 0; own < 6; ++own) {
    for (int edge = 0; edge < 6; ++edge) {
      const auto [left, right] = kEdges[5 - edge];  // the faces that meet in it
      if (lies_on(kEdges[own], left) && lies_on(kEdges[own], right)) piece.true_edges[own] = parent.true_edges[edge];
    }
  }
}

}  // namespace guldin::elasticity
