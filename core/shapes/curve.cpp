#include "core/shapes/curve.hpp"

#include <algorithm>

#include "core/numerics/roots.hpp"

namespace guldin {
namespace {

CurvePoint evaluate_spline(const SplineCurve& spline, const Span& span, const SpanBasis& span_basis, double t) {
  BasisValues<double> basis;
  span_basis.evaluate(t, basis);
  Pole value{{}, 0};
  Pole slope{{}, 0};
  const int degree = spline.knots.degree;
  for (int i = 0; i <= degree; ++i) {
    const Pole& pole = spline.poles[span.index - degree + i];
    value = {value.weighted + basis.value[i] * pole.weighted, value.weight + basis.value[i] * pole.weight};
    slope = {slope.weighted + basis.slope[i] * pole.weighted, slope.weight + basis.slope[i] * pole.weight};
  }
  const Vec3 at = value.point();
  return {at, (slope.weighted - slope.weight * at) / value.weight};
}

bool may_reach(const SplineCurve& spline, const Span& span, const Vec3& direction, double floor) {
  const auto end = spline.poles.begin() + span.index + 1;
  return std::any_of(end - spline.knots.degree - 1, end,
                     [&](const Pole& pole) { return dot(pole.weighted, direction) > floor * pole.weight; });
}

template <class Rise>
void visit_falling_roots(const Rise& rise, double from, double to, int steps,
                         const std::function<void(double)>& visit) {
  double before = rise(from);
  const double width = (to - from) / steps;
  for (int step = 1; step <= steps; ++step) {
    const double t = from + step * width;
    const double now = rise(t);
    // A peak is flat, so a place that is right to half the digits gives a height that is right to all.
    if (before > 0 && now <= 0) visit(root_between(rise, t - width, t, before, now, 1e-8 * width));
    before = now;
  }
}

}  // namespace

const Knots& knots_of(const Curve& curve) {
  static const Knots none;
  if (const auto* spline = std::get_if<SplineCurve>(&curve)) return spline->knots;
  if (const auto* evaluated = std::get_if<EvaluatedCurve>(&curve)) return evaluated->knots;
  return none;
}

CurvePoint evaluate(const Curve& curve, double t) {
  if (const auto* line = std::get_if<LineCurve>(&curve)) return {line->origin + t * line->direction, line->direction};
  if (const auto* ellipse = std::get_if<EllipseCurve>(&curve)) {
    const double cosine = std::cos(t);
    const double sine = std::sin(t);
    return {ellipse->centre + cosine * ellipse->a + sine * ellipse->b, cosine * ellipse->b - sine * ellipse->a};
  }
  if (const auto* spline = std::get_if<SplineCurve>(&curve)) {
    const Span span = spline->knots.span_at(t);
    return evaluate_spline(*spline, span, SpanBasis(spline->knots, span), t);
  }
  return std::get<EvaluatedCurve>(curve).evaluate(t);
}

void for_each_peak(const Curve& curve, double low, double high, const Vec3& direction, double floor,
                   const std::function<void(double)>& visit) {
  if (std::holds_alternative<LineCurve>(curve)) return;
  if (const auto* ellipse = std::get_if<EllipseCurve>(&curve)) {
    const Vec2 swing{dot(ellipse->a, direction), dot(ellipse->b, direction)};
    if (dot(ellipse->centre, direction) + norm(swing) <= floor) return;
    const double peak = std::atan2(swing.y, swing.x);
    const double t = peak + 2 * kPi * std::ceil((low - peak) / (2 * kPi));
    if (t <= high) visit(t);
    return;
  }
  const auto* spline = std::get_if<SplineCurve>(&curve);
  knots_of(curve).for_each_piece(low, high, [&](const Span& span, double from, double to) {
    if (spline != nullptr && !may_reach(*spline, span, direction, floor)) return;
    if (from > low) visit(from);
    if (spline == nullptr) {
      visit_falling_roots([&](double t) { return dot(evaluate(curve, t).tangent, direction); }, from, to, 32, visit);
      return;
    }
    const SpanBasis basis(spline->knots, span);
    const auto rise = [&](double t) { return dot(evaluate_spline(*spline, span, basis, t).tangent, direction); };
    visit_falling_roots(rise, from, to, 2 * spline->knots.degree, visit);
  });
}

PlaneCrossings plane_crossings(const Curve& curve, double low, double high, const Plane& plane) {
  const auto height = [&](double t) { return dot(evaluate(curve, t).at - plane.origin, plane.normal); };
  std::vector<double> turns{low, high};
  for (const double side : {1.0, -1.0}) {
    for_each_peak(curve, low, high, side * plane.normal, -kInfinity, [&](double t) { turns.push_back(t); });
  }
  std::sort(turns.begin(), turns.end());
  PlaneCrossings passages;
  double before = 0;
  for (std::size_t i = 0; i < turns.size(); ++i) {
    const double now = height(turns[i]);
    passages.clearance = std::min(passages.clearance, std::abs(now));
    if (i > 0 && (before > 0) != (now > 0)) {
      passages.at.push_back(
          root_between(height, turns[i - 1], turns[i], before, now, 4e-16 * (std::abs(low) + std::abs(high))));
    }
    before = now;
  }
  return passages;
}

}  // namespace guldin
