// How small the elements must be to follow a shape, once they are curved.
#pragma once

#include "geometry/volume/bonded_solids.hpp"

namespace guldin {

struct Bulk {
  double diagonal = 0;  // of the solids' box
  double area = 0;
  double volume = 0;
};

// From the curvature of each face, and from the walls' mean thickness.
MeshSizes first_sizes(const BondedSolids& solids, const Bulk& bulk);

// Lets each element of a curved face reach round a quarter of a circle.
void coarsen_curves(MeshSizes& sizes);

// Limits round each triangle that would sweep through another face, or turn too far, when it is curved.
std::vector<SizeLimit> limits_for_curving(const TetMesh& surface, const TrueShape& shape);

// Limits round each triangle that crosses another or lies on it, which no tetrahedra can fill.
std::vector<SizeLimit> limits_at_crossings(const TetMesh& surface);

}  // namespace guldin
