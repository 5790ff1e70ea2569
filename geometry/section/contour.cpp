#include "geometry/section/contour.hpp"

#include <algorithm>
#include <cmath>

#include "core/numerics/roots.hpp"

namespace guldin {
namespace {

constexpr double kGrazing = 1e-7;    // a slope below which round-off hides the curve
constexpr double kWidestTurn = 0.7;  // of a run that is fitted as a function along its chord
constexpr std::size_t kMostPieces = 128;

double turn_between(Vec2 a, Vec2 b) { return std::atan2(cross(a, b), dot(a, b)); }

// `step_of` gives Newton's step from a point of the surface and the gradient of its height. A step that is short
// enough leaves an error of its square, so it is taken without another evaluation.
template <class Step>
std::optional<TracedPoint> solved(const Surface& surface, const SlicingPlane& plane, double size, Vec2 uv,
                                  const Step& step_of) {
  constexpr int kMostSteps = 12;
  for (int count = 0; count < kMostSteps; ++count) {
    const SurfacePoint on = evaluate(surface, uv);
    const Vec2 gradient{dot(on.du, plane.normal), dot(on.dv, plane.normal)};
    const Vec2 step = step_of(on, gradient);
    const Vec3 move = step.x * on.du + step.y * on.dv;
    if (!(norm(move) < size)) return std::nullopt;
    uv = uv + step;
    const Vec3 along = gradient.y * on.du - gradient.x * on.dv;
    const double slope = norm(along) / norm(cross(on.du, on.dv));
    if (!(slope > kGrazing)) return std::nullopt;
    if (norm(move) > 1e-8 * slope * size + 1e-15 * (size + norm(on.at)) / slope) continue;
    return TracedPoint{uv,
                       plane.frame.flatten(on.at + move),
                       unit(Vec2{dot(along, plane.frame.x), dot(along, plane.frame.y)}),
                       Vec2{gradient.y, -gradient.x} / norm(along),
                       {norm(on.du), norm(on.dv)},
                       slope};
  }
  return std::nullopt;
}

// The change of (u, v) that takes two residuals to zero, from the gradient of each.
Vec2 newton_step(Vec2 residuals, Vec2 first, Vec2 second) {
  return Vec2{residuals.y * first.y - residuals.x * second.y, residuals.x * second.x - residuals.y * first.x} /
         cross(first, second);
}

}  // namespace

std::optional<TracedPoint> Contour::nearest(Vec2 uv) const {
  return solved(surface_, plane_, size_, uv, [&](const SurfacePoint& on, Vec2 gradient) {
    const Vec3 along = gradient.y * on.du - gradient.x * on.dv;
    return newton_step({plane_.height(on.at), 0}, gradient, {dot(on.du, along), dot(on.dv, along)});
  });
}

std::optional<TracedPoint> Contour::crossing(Vec2 uv, Vec2 through, Vec2 across) const {
  const Vec3 direction = across.x * plane_.frame.x + across.y * plane_.frame.y;
  return solved(surface_, plane_, size_, uv, [&](const SurfacePoint& on, Vec2 gradient) {
    return newton_step({plane_.height(on.at), dot(plane_.frame.flatten(on.at) - through, across)}, gradient,
                       {dot(on.du, direction), dot(on.dv, direction)});
  });
}

std::optional<TracedPoint> Contour::between(const TracedPoint& a, const TracedPoint& b, double share) const {
  return crossing(a.uv + share * (b.uv - a.uv), a.at + share * (b.at - a.at), unit(b.at - a.at));
}

std::optional<Segment> Contour::line_or_arc(std::span<const TracedPoint> points, double tolerance) const {
  const TracedPoint& first = points.front();
  const TracedPoint& last = points.back();
  const std::size_t half = (points.size() - 1) / 2;
  const std::optional<TracedPoint> middle = between(points[half], points[half + 1], 0.382);
  if (!middle) return std::nullopt;
  double sweep = 0;
  for (std::size_t i = 1; i < points.size(); ++i) sweep += turn_between(points[i - 1].tangent, points[i].tangent);
  Segment segment = Segment::line(first.at, last.at);
  if (std::abs(sweep) > 1.5 * kPi) {
    const Vec2 a = points[points.size() / 3].at - first.at;
    const Vec2 b = points[2 * points.size() / 3].at - first.at;
    const Vec2 arm = perpendicular(dot(a, a) * b - dot(b, b) * a) / (2 * cross(a, b));
    const double exact = sweep + std::remainder(turn_between(arm, last.at - first.at + arm) - sweep, 2 * kPi);
    segment = Segment::circular_arc(first.at - arm, norm(arm), std::atan2(arm.y, arm.x),
                                    std::clamp(exact, -2 * kPi, 2 * kPi));
  } else if (std::abs(cross(unit(last.at - first.at), middle->at - first.at)) > tolerance) {
    // The angle at any point of an arc is half of what the arc leaves of a turn.
    segment = Segment::arc_between(first.at, last.at, 2 * turn_between(middle->at - first.at, last.at - middle->at));
  }
  const auto is_on_it = [&](const std::optional<TracedPoint>& point) {
    if (!point) return false;
    if (segment.kind() == Segment::Kind::line)
      return std::abs(cross(unit(last.at - first.at), point->at - first.at)) <= tolerance;
    const Segment::Arc arc = segment.arc();
    const Vec2 off = point->at - segment.start();
    return std::abs(dot(off, off + 2.0 * arc.a)) <= 2 * tolerance * norm(arc.a);
  };
  const bool fits = std::ranges::all_of(points, is_on_it) && is_on_it(middle) &&
                    is_on_it(between(first, points[1], 0.17)) &&
                    is_on_it(between(points[points.size() - 2], last, 0.71));
  return fits ? std::optional(segment) : std::nullopt;
}

// Goes on to the point `to`, and starts a new run at each knot on the way, where a spline is not smooth.
void Contour::add_knots(const TracedPoint& to, std::vector<std::vector<TracedPoint>>& runs) const {
  const TracedPoint from = runs.back().back();
  std::vector<double> shares;
  for (const auto parameter : {&Vec2::x, &Vec2::y}) {
    const double a = from.uv.*parameter;
    const double b = to.uv.*parameter;
    if (from.speeds.*parameter * std::abs(b - a) < 1e-9 * norm(to.at - from.at)) continue;
    const Knots& knots = parameter == &Vec2::x ? u_knots(surface_) : v_knots(surface_);
    knots.for_each_piece(std::min(a, b), std::max(a, b), [&](const Span& /*span*/, double knot, double /*next*/) {
      if (knot == std::min(a, b)) return;
      const auto beyond = [&](double share) {
        const std::optional<TracedPoint> point = between(from, to, share);
        return point ? point->uv.*parameter - knot : 0;
      };
      shares.push_back(root_between(beyond, 0, 1, a - knot, b - knot, 1e-10));
    });
  }
  std::ranges::sort(shares);
  for (const double share : shares) {
    const std::optional<TracedPoint> knot = between(from, to, share);
    if (!knot || norm(knot->at - runs.back().front().at) < 1e-9 * size_) continue;
    runs.back().push_back(*knot);
    runs.push_back({*knot});
  }
  runs.back().push_back(to);
}

std::optional<SegmentFit> Contour::fitted(std::span<const TracedPoint> run, double tolerance) const {
  const Vec2 start = run.front().at;
  const double length = norm(run.back().at - start);
  if (length < 1e-9 * size_) return SegmentFit{{Segment::line(start, run.back().at)}};
  const Vec2 along = (run.back().at - start) / length;
  const auto place = [&](const TracedPoint& point) { return dot(point.at - start, along); };
  bool is_lost = false;
  const auto point_at = [&](double s) {
    if (s == 0 || s == length || is_lost) return s == length ? run.back().at : start;
    const auto next =
        std::find_if(run.begin() + 1, run.end() - 1, [&](const TracedPoint& one) { return place(one) >= s; });
    const TracedPoint& before = *(next - 1);
    const double share = (s - place(before)) / (place(*next) - place(before));
    const std::optional<TracedPoint> point =
        crossing(before.uv + share * (next->uv - before.uv), start + s * along, along);
    is_lost = !point;
    return point ? point->at : start;
  };
  SegmentFit fit = fit_segments(point_at, 0, length, tolerance, kMostPieces);
  return is_lost ? std::nullopt : std::optional(std::move(fit));
}

std::optional<SegmentFit> Contour::segments(std::span<const TracedPoint> points, double tolerance) const {
  // The flatter the surface meets the plane, the more round-off blurs their intersection.
  const double slope = std::ranges::min(points, {}, &TracedPoint::slope).slope;
  const double blur = 4e-15 * (size_ + norm(points.front().at) + norm(plane_.frame.origin)) / slope;
  if (std::optional<Segment> plain = line_or_arc(points, 1e-12 * size_ + blur)) return SegmentFit{{std::move(*plain)}};
  std::vector<std::vector<TracedPoint>> runs{{points.front()}};
  for (const TracedPoint& point : points.subspan(1)) {
    const std::vector<TracedPoint>& run = runs.back();
    const auto turns_far = [&](const TracedPoint& one) {
      return dot(one.tangent, point.tangent) < std::cos(kWidestTurn);
    };
    if (run.size() > 1 && std::ranges::any_of(run, turns_far)) runs.push_back({TracedPoint(run.back())});
    add_knots(point, runs);
  }
  SegmentFit all;
  for (const std::vector<TracedPoint>& run : runs) {
    const std::optional<SegmentFit> fit = fitted(run, tolerance + blur);
    if (!fit) return std::nullopt;
    all.segments.insert(all.segments.end(), fit->segments.begin(), fit->segments.end());
    all.deviation = std::max(all.deviation, fit->deviation);
  }
  return all;
}

}  // namespace guldin
