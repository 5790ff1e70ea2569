// The area between two functions of x.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "analyses/section/parts/shapes.hpp"
#include "core/numerics/roots.hpp"
#include "study/read/curve_keys.hpp"

namespace guldin {
namespace {

constexpr int kSteps = 1024;
constexpr double kEpsilon = std::numeric_limits<double>::epsilon();

Loop loop_between(const SegmentFit& lower, const SegmentFit& upper, double tolerance) {
  Loop loop = lower.segments;
  const auto join = [&](Vec2 from, Vec2 to) {
    if (norm(to - from) > tolerance) loop.push_back(Segment::line(from, to));
  };
  join(lower.segments.back().end(), upper.segments.back().end());
  for (const Segment& segment : reversed(upper.segments)) loop.push_back(segment);
  join(upper.segments.front().start(), lower.segments.front().start());
  return loop;
}

// The intervals of x over which the bounds are apart. Where they coincide there is no area, and the outline must not
// run there, or it would add to the perimeter and move the extreme fibres.
std::vector<std::pair<double, double>> open_intervals(const std::function<bool(double)>& apart, double from,
                                                      double to) {
  std::vector<std::pair<double, double>> intervals;
  const double step = (to - from) / kSteps;
  const double inset = 1e-4 * step;  // bounds that merely meet at an end are apart this far from it
  bool open = false;
  double before = from;
  for (int i = 0; i <= kSteps; ++i) {
    const double x = std::clamp(from + i * step, from + inset, to - inset);
    if (apart(x) != open) {
      open = !open;
      if (open) intervals.emplace_back(i == 0 ? from : bisect(x, before, apart), to);
      if (!open) intervals.back().second = bisect(before, x, apart);
    }
    before = x;
  }
  return intervals;
}

}  // namespace

Region between_region(const StudyTable& part) {
  const Vec2 range = read_interval(part["x"]);
  const double from = range.x;
  const double to = range.y;
  const GraphFunction lower(part["lower"], from, to);
  const GraphFunction upper(part["upper"], from, to);
  const auto x_at = [&](int i) { return i == kSteps ? to : from + (to - from) * i / kSteps; };
  const auto apart = [&](double x) {
    const double below = lower(x);
    return upper(x) - below > 4 * kEpsilon * std::abs(below);
  };

  Box2 box;
  std::vector<double> depths;
  for (int i = 0; i <= kSteps; ++i) {
    const double below = lower(x_at(i));
    const double above = upper(x_at(i));
    box.add(Vec2{x_at(i), below});
    box.add(Vec2{x_at(i), above});
    depths.push_back(above - below);
  }
  const double magnitude = std::max(norm(box.low), norm(box.high));
  const double tolerance = std::max(1e-12 * std::min(box.size().x, box.size().y), 1e-13 * magnitude);
  // At a vertical end, round-off in x shows in y as its square root.
  const double slack = 1e-7 * box.size().y + tolerance;
  if (const auto least = std::ranges::min_element(depths); *least < -slack) {
    part.entry().refuse(
        fmt::format("'upper' lies below 'lower' at x = {:.6g}; end the part where they cross",
                    x_at(static_cast<int>(least - depths.begin())) / part.entry().scope().units.length.size),
        "bounds-cross");
  }

  Region region;
  for (const auto& [start, end] : open_intervals(apart, from, to)) {
    const SegmentFit below = lower.fit(start, end, tolerance);
    const SegmentFit above = upper.fit(start, end, tolerance);
    region.loops.push_back(loop_between(below, above, tolerance));
    region.gap = std::max({region.gap, below.deviation, above.deviation});
  }
  if (region.loops.empty()) part.entry().refuse("'upper' and 'lower' are the same, and hold no area", "no-area");
  return region;
}

}  // namespace guldin
