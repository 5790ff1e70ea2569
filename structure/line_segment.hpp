#pragma once

#include <algorithm>

#include "core/vector.hpp"

namespace guldin {

// Such as a member's axis.
struct LineSegment {
  Vec3 start;
  Vec3 end;

  [[nodiscard]] double length() const { return norm(end - start); }
  [[nodiscard]] Vec3 at(double distance) const { return start + distance / length() * (end - start); }
  // Distances from the start: to the foot of the perpendicular from p, and to the segment's point that is nearest p.
  [[nodiscard]] double along(const Vec3& p) const { return dot(p - start, end - start) / length(); }
  [[nodiscard]] double nearest(const Vec3& p) const { return std::clamp(along(p), 0.0, length()); }
  [[nodiscard]] double distance_to(const Vec3& p) const { return norm(p - (start == end ? start : at(nearest(p)))); }
};

}  // namespace guldin
