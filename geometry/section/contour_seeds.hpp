#pragma once

#include "core/shapes/segment.hpp"
#include "geometry/section/passages.hpp"

namespace guldin {

// Parameters in `range` at which the surface meets the plane, with at least one on each curve that closes within that
// range. Such a curve runs round a summit or a pit, so a line through each of those meets them all.
std::vector<Vec2> contour_seeds(const Surface& surface, const Box2& range, const SlicingPlane& plane);

}  // namespace guldin
