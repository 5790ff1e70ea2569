#include "core/shapes/wire.hpp"

namespace guldin {

std::vector<TrimmedCurve> polyline(std::span<const Vec3> points) {
  std::vector<TrimmedCurve> lines;
  for (std::size_t i = 1; i < points.size(); ++i) lines.push_back(TrimmedCurve::line(points[i - 1], points[i]));
  return lines;
}

TrimmedCurve placed(const Segment& segment, const Placement& placement) {
  const auto turned = [linear = placement.linear](Vec2 v) { return linear * Vec3{v.x, v.y, 0}; };
  const Vec3 start = turned(segment.start()) + placement.shift;
  if (segment.kind() == Segment::Kind::line) return {start, LineCurve{{}, turned(segment.end() - segment.start())}};
  const auto at = [turned, near = segment.mapped(Affine2::move(-segment.start()))](double t) {
    return CurvePoint{turned(near.point(t)), turned(near.derivative(t))};
  };
  return {start, EvaluatedCurve{{}, at}};
}

Wire outline_of(const Region& region) {
  Wire outline{{}, {}, region.gap};
  for (const Loop& loop : region.loops) outline.segments.insert(outline.segments.end(), loop.begin(), loop.end());
  return outline;
}

double reach_of(const Wire& wire, const Vec3& from, const Vec3& direction) {
  double reach = -kInfinity;
  const Vec2 flat{direction.x, direction.y};
  for (const Segment& segment : wire.segments) {
    const auto take = [&](Vec2 p) { reach = std::max(reach, dot(Vec3{p.x, p.y, 0} - from, direction)); };
    take(segment.start());
    take(segment.end());
    if (flat == Vec2{}) continue;
    for (const double t : segment.stationary(flat)) take(segment.point(t));
  }
  for (const TrimmedCurve& trimmed : wire.curves) {
    const double base = dot(trimmed.origin - from, direction);
    const auto take = [&](double t) { reach = std::max(reach, base + dot(evaluate(trimmed.curve, t).at, direction)); };
    take(trimmed.first);
    take(trimmed.last);
    for_each_peak(trimmed.curve, trimmed.first, trimmed.last, direction, reach - base, take);
  }
  return reach;
}

Box3 box_of(const Wire& wire) {
  Box3 box;
  for (int i = 0; i < 3; ++i) {
    box.low[i] = 0 - reach_of(wire, {}, -Mat3::identity()[i]);
    box.high[i] = reach_of(wire, {}, Mat3::identity()[i]);
  }
  return box;
}

Frame frame_about(const Vec3& origin, const Vec3& normal) {
  const Vec3 y = unit(cross(normal, std::hypot(normal.y, normal.z) > 1e-9 ? Vec3{1, 0, 0} : Vec3{0, 1, 0}));
  return {origin, cross(y, normal), y};
}

}  // namespace guldin
