// A figure's curves and pens in the terms that SVG and PDF know.
#pragma once

#include <array>
#include <vector>

#include "report/figures/figure.hpp"

namespace guldin {

// The two inner controls and the end of a cubic Bézier curve.
using Cubic = std::array<Vec2, 3>;

// Curves that follow the segment from its start, and stay within 0.002 points of it.
std::vector<Cubic> cubics_of(const Segment& segment);

// Whether two ends are so close that no gap shows.
bool meet(Vec2 a, Vec2 b);

// Lengths on and off in turn; none for a solid line.
std::vector<double> dashes_of(const Pen& pen);

}  // namespace guldin
