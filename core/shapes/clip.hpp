#pragma once

#include <vector>

#include "core/vector.hpp"

namespace guldin {

// The part of a convex polygon that lies on the side of the plane's normal, by Sutherland and Hodgman's method.
inline std::vector<Vec3> clipped_polygon(const std::vector<Vec3>& corners, const Plane& plane) {
  std::vector<Vec3> kept;
  kept.reserve(corners.size() + 1);
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Vec3& next = corners[(i + 1) % corners.size()];
    const double here = dot(corners[i] - plane.origin, plane.normal);
    const double there = dot(next - plane.origin, plane.normal);
    if (here > 0) kept.push_back(corners[i]);
    if ((here > 0) != (there > 0)) kept.push_back(corners[i] + here / (here - there) * (next - corners[i]));
  }
  return kept;
}

}  // namespace guldin
