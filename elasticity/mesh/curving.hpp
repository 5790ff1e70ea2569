// Brings a mesh's surface onto the true shape. No tetrahedron is ever left inside out: where neither moving nor halving
// edges helps, the surface stays short of the true one, and the tetrahedron's `misfit` says by how much.
#pragma once

#include "elasticity/mesh/bisection.hpp"

namespace guldin::elasticity {

CurvedMesh curved_mesh(const TetMesh& plain, const TrueShape& shape);

CurvedMesh refined(const CurvedMesh& mesh, const Halvings& halvings, const TrueShape& shape);

}  // namespace guldin::elasticity
