// The area between two functions of x.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>
#include <utility>

#include "analyses/section/parts/shapes.hpp"
#include "core/numerics/roots.hpp"
#include "core/shapes/graph_fit.hpp"

namespace guldin {
namespace {

constexpr int kSteps = 1024;
constexpr double kEpsilon = std::numeric_limits<double>::epsilon();

// A user's expression in x, as a function from mm to mm.
class GraphFunction {
 public:
  GraphFunction(const Entry& entry, double from, double to)
      : entry_(entry),
        expression_(entry.attempt(
            [&] { return Expression(entry.is_text() ? entry.text() : fmt::format("{}", entry.quantity().value)); })),
        middle_((from + to) / 2),
        nudge_(8 * kEpsilon * std::max(std::abs(from), std::abs(to))) {
    // x is a pure number, unless only a length makes sense of the expression, as in "h*exp(-x/L)".
    const double probe = from + 0.382 * (to - from);
    try {
      std::ignore = evaluate(probe);
    } catch (const Refusal& as_number) {
      if (as_number.code() != "wrong-dimension") return;
      x_is_length_ = true;
      try {
        std::ignore = evaluate(probe);
      } catch (const Refusal&) {
        entry.refuse(as_number.cause(), as_number.code());
      }
    }
  }

  double operator()(double x) const {
    try {
      return evaluate(x);
    } catch (const Refusal& refusal) {
      if (refusal.code() != "bad-expression") entry_.refuse(refusal.cause(), refusal.code());
    }
    try {
      return evaluate(x + std::copysign(nudge_, middle_ - x));  // round-off may put an end just outside √(r² − x²)
    } catch (const Refusal& refusal) {
      entry_.refuse(fmt::format("at x = {:.6g}, {}", x / entry_.scope().units.length.size, refusal.cause()));
    }
  }

  // Refuses a graph that cannot be followed.
  [[nodiscard]] SegmentFit fit(double from, double to, double tolerance) const {
    SegmentFit fit = fit_graph([this](double x) { return (*this)(x); }, from, to, tolerance);
    if (fit.deviation > 1e5 * tolerance) entry_.refuse("it cannot be followed: it has a pole, or oscillates too fast");
    return fit;
  }

 private:
  [[nodiscard]] double evaluate(double x) const {
    const Scope& scope = entry_.scope();
    const Quantity value = x_is_length_ ? Quantity{x, kLength} : Quantity{x / scope.units.length.size, kNumber};
    return expression_.evaluate_as(kLength, scope.units, [&](std::string_view name) {
      return name == "x" ? std::optional(value) : scope.parameters(name);
    });
  }

  Entry entry_;
  Expression expression_;
  double middle_;
  double nudge_;
  bool x_is_length_ = false;
};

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

SegmentFit graph_of(const Entry& function, double from, double to) {
  const GraphFunction y(function, from, to);
  double magnitude = std::max(std::abs(from), std::abs(to));
  for (int i = 0; i < kSteps; ++i) magnitude = std::max(magnitude, std::abs(y(from + (to - from) * i / kSteps)));
  return y.fit(from, to, 2e-13 * magnitude);
}

Region between_region(const StudyTable& part) {
  const Vec2 range = part["x"].point2();
  const double from = range.x;
  const double to = range.y;
  if (!(from < to)) part["x"].refuse("it runs from the smaller value to the greater");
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
