#include "study/read/curve_keys.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <tuple>

#include "core/shapes/graph_fit.hpp"

namespace guldin {

double read_sweep(const StudyTable& table) {
  constexpr double kTurn = 2 * kPi;
  constexpr double kRoundOff = 1e-12;
  const double from = table["from"].number();
  const double sweep = table["to"].number() - from;
  if (std::abs(sweep - kTurn) < kRoundOff) return kTurn;
  if (std::abs(sweep) < kRoundOff) table["to"].refuse("it is the same angle as 'from'");
  if (std::abs(sweep) > kTurn - kRoundOff) {
    table["to"].refuse("it must lie counter-clockwise of 'from', by at most 360 degrees");
  }
  return sweep < 0 ? sweep + kTurn : sweep;
}

Vec2 read_interval(const Entry& entry) {
  const Vec2 interval = entry.point2();
  if (!(interval.x < interval.y)) entry.refuse("it runs from the smaller value to the greater");
  return interval;
}

GraphFunction::GraphFunction(const Entry& entry, double from, double to)
    : entry_(entry),
      expression_(entry.attempt(
          [&] { return Expression(entry.is_text() ? entry.text() : fmt::format("{}", entry.quantity().value)); })),
      middle_((from + to) / 2),
      nudge_(8 * std::numeric_limits<double>::epsilon() * std::max(std::abs(from), std::abs(to))) {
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

double GraphFunction::operator()(double x) const {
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

SegmentFit GraphFunction::fit(double from, double to, double tolerance) const {
  SegmentFit fit = fit_graph([this](double x) { return (*this)(x); }, from, to, tolerance);
  if (fit.deviation > 1e5 * tolerance) entry_.refuse("it cannot be followed: it has a pole, or oscillates too fast");
  return fit;
}

double GraphFunction::evaluate(double x) const {
  const Scope& scope = entry_.scope();
  const Quantity value = x_is_length_ ? Quantity{x, kLength} : Quantity{x / scope.units.length.size, kNumber};
  return expression_.evaluate_as(kLength, scope.units, [&](std::string_view name) {
    return name == "x" ? std::optional(value) : scope.parameters(name);
  });
}

}  // namespace guldin
