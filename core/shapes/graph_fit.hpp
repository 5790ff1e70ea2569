// Segments along the graph of a function.
#pragma once

#include <functional>

#include "core/shapes/segment_fit.hpp"

namespace guldin {

// Follows y = f(x) from `from` up to `to`. The graph may have corners, which become ends of segments, and may be
// vertical at either end. A feature narrower than a thousandth of the range can be missed.
SegmentFit fit_graph(const std::function<double(double)>& f, double from, double to, double tolerance);

}  // namespace guldin
