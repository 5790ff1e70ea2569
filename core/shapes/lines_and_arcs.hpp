// Finds the lines and circular arcs that are stored as splines.
#pragma once

#include <span>

#include "core/shapes/segment_fit.hpp"

namespace guldin {

// Makes one line or one arc of each run of segments that is straight or circular to the digits of an exchange file,
// 1e-11 of its size, plus the distance `noise`. The segments lie end to end; all others stay as they are.
SegmentFit with_lines_and_arcs(std::span<const Segment> segments, double noise);

}  // namespace guldin
