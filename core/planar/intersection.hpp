// Where two plane curves meet.
#pragma once

#include <vector>

#include "core/shapes/segment.hpp"

namespace guldin {

// The parameter of the point nearest to `target` on a segment along which neither x nor y turns back.
double nearest_on_monotone(const Segment& segment, Vec2 target);

struct Intersection {
  double first = 0;  // a parameter on each of the two segments
  double second = 0;
};

// Where two such monotone segments cross or touch, and where an end of one lies on the other, within the distance
// `tolerance`. A stretch that they share thus gives its two ends. A place may be listed more than once.
std::vector<Intersection> intersections_of(const Segment& first, const Segment& second, double tolerance);

}  // namespace guldin
