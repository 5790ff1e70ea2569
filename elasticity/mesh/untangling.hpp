// Mends tetrahedra that curving has turned inside out, by moving the vertices and edges that are free to move.
#pragma once

#include "elasticity/mesh/curved_mesh.hpp"

namespace guldin::elasticity {

// The least Jacobian of a tetrahedron, over the one that it had in its middle before it was curved.
struct Squeeze {
  double least = 1;
  Barycentric at = kCentroid;
};

Squeeze squeeze_of(const TetShape& shape, double former_jacobian);

// How a vertex, or the middle of an edge, may move.
struct Freedom {
  enum class Kind : std::uint8_t { free, in_plane, fixed };

  Kind kind = Kind::free;
  Vec3 normal{};
};

// `freedoms` are by vertex and then by edge, and the others by tetrahedron. It keeps `squeezes` up to date.
void untangle(CurvedMesh& mesh, const std::vector<Freedom>& freedoms, const std::vector<double>& former_jacobians,
              std::vector<Squeeze>& squeezes);

}  // namespace guldin::elasticity
