#pragma once

#include <vector>

#include "core/vector.hpp"

namespace guldin {

// Lednicer's layout of an aerofoil gives the counts of its upper and lower points, and then both surfaces from the
// leading edge. This puts such a list in order round the outline, and leaves any other as it is.
// `unit` is the length of the file's 1, and `line` that of the first row.
void unfold_aerofoil(std::vector<Vec3>& points, double unit, int line);

// The outline of two surfaces that follow each other from the same leading edge, with no counts before them.
// Any other list is given back as it is.
std::vector<Vec3> with_surfaces_joined(const std::vector<Vec3>& points);

}  // namespace guldin
