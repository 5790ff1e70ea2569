// How small the elements must be to follow a shape, once they are curved.
#pragma once

#include "geometry/volume/bonded_solids.hpp"

namespace guldin {

// From the curvature of each face. `size` is the diagonal of the solids' box.
MeshSizes first_sizes(const BondedSolids& solids, double size);

// Limits round each triangle that would sweep through another face, or turn too far, when it is curved.
std::vector<SizeLimit> limits_for_curving(const TetMesh& surface, const TrueShape& shape);

// Limits round each triangle that crosses another or lies on it, which no tetrahedra can fill.
std::vector<SizeLimit> limits_at_crossings(const TetMesh& surface);

}  // namespace guldin
