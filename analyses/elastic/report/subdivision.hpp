// An element of the highest order as smaller ones on the same nodes, which other programs and pictures can take.
#pragma once

#include "elasticity/stress/field.hpp"

namespace guldin {

// The numbers of the element's nodes, in the order of VTK and of Abaqus: four corners that enclose a positive volume,
// and the middles of kQuadraticEdges.
using QuadraticTet = std::array<int, 10>;
inline constexpr std::array<std::array<int, 2>, 6> kQuadraticEdges{{{0, 1}, {1, 2}, {0, 2}, {0, 3}, {1, 3}, {2, 3}}};

std::array<QuadraticTet, 8> quadratic_tets(const elasticity::FieldNodes& nodes, elasticity::Index tet);
// Sixty-four, in no particular sense.
const std::vector<std::array<int, 4>>& linear_tets();

// All quadratic tetrahedra, each on the true faces and edges of its parent. Its nodes of order 2 are the field's.
struct QuadraticMesh {
  elasticity::CurvedMesh mesh;
  std::vector<elasticity::Index> field_nodes;  // by vertex
};

QuadraticMesh quadratic_mesh(const elasticity::FieldNodes& nodes);

}  // namespace guldin
