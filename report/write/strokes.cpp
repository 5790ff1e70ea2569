#include "report/write/strokes.hpp"

namespace guldin {
namespace {

constexpr double kTolerance = 0.002;
constexpr double kShortestSpan = 1.0 / 256;

// The Hermite cubic. It has the segment's ends and derivatives, and so is exact for a polynomial cubic.
Cubic cubic_between(const Segment& segment, double from, double to) {
  const double third = (to - from) / 3;
  const Vec2 end = segment.point(to);
  return {segment.point(from) + third * segment.derivative(from), end - third * segment.derivative(to), end};
}

bool fits(const Segment& segment, double from, double to) {
  const Vec2 start = segment.point(from);
  const Cubic cubic = cubic_between(segment, from, to);
  return std::ranges::none_of(std::array{0.25, 0.5, 0.75}, [&](double t) {
    const double s = 1 - t;
    const Vec2 at = s * s * s * start + 3 * s * s * t * cubic[0] + 3 * s * t * t * cubic[1] + t * t * t * cubic[2];
    return norm(at - segment.point(from + t * (to - from))) > kTolerance;
  });
}

}  // namespace

std::vector<Cubic> cubics_of(const Segment& segment) {
  std::vector<Cubic> cubics;
  double from = 0;
  while (from < 1) {
    double span = 1 - from;
    while (span > kShortestSpan && !fits(segment, from, from + span)) span /= 2;
    const double to = span == 1 - from ? 1 : from + span;
    cubics.push_back(cubic_between(segment, from, to));
    from = to;
  }
  return cubics;
}

bool meet(Vec2 a, Vec2 b) { return norm(a - b) < kTolerance; }

std::vector<double> dashes_of(const Pen& pen) {
  const double scale = std::max(1.0, pen.width);
  switch (pen.dash) {
    case Pen::Dash::dashed:
      return {4 * scale, 2.5 * scale};
    case Pen::Dash::dotted:
      return {scale, 1.8 * scale};
    case Pen::Dash::centre:
      return {9 * scale, 2 * scale, 1.5 * scale, 2 * scale};
    case Pen::Dash::solid:
      break;
  }
  return {};
}

}  // namespace guldin
