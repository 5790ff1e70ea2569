// Segments through a curve that is known only by its points.
#pragma once

#include <functional>
#include <vector>

#include "core/shapes/segment.hpp"

namespace guldin {

struct SegmentFit {
  std::vector<Segment> segments;  // end to end, from curve(from) to curve(to)
  // The greatest distance found between them and the curve. It exceeds the tolerance where the curve is too rough.
  double deviation = 0;
};

// Follows `curve` to within the distance `tolerance`, which may be as small as 1e-13 of its coordinates.
// The pieces shrink toward a corner or a singular end such as that of √t; split at known corners to save that work.
SegmentFit fit_segments(const std::function<Vec2(double)>& curve, double from, double to, double tolerance,
                        std::size_t most_pieces = 2048);

}  // namespace guldin
