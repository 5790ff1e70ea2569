// For this folder's sources only.
#pragma once

#include <TopTools_IndexedMapOfShape.hxx>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

struct NearShape {
  int number;  // in the map
  double distance;
  double size;  // the diagonal of its box
};

// Ascending: the nearest, and those whose distance is at most `factor` times its own plus `slack`.
std::vector<NearShape> nearest_shapes(const TopTools_IndexedMapOfShape& shapes, const Vec3& point, double slack,
                                      double factor = 1);

}  // namespace guldin
