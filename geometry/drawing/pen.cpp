#include "geometry/drawing/pen.hpp"

#include <utility>

namespace guldin {
namespace {

Vec2 flat(const Vec3& point) { return {point.x, point.y}; }

TrimmedCurve placed_span(const Bezier& span, const Placement& placement) {
  SplineCurve curve{{static_cast<int>(span.size()) - 1, std::vector<double>(span.size(), 0)}, {}};
  curve.knots.flat.resize(2 * span.size(), 1);
  const Vec3 start = span.front().point();
  for (const Pole& pole : span)
    curve.poles.push_back({pole.weight * (placement.linear * (pole.point() - start)), pole.weight});
  return {placement(start), std::move(curve)};
}

}  // namespace

Frame axes_about(const Vec3& normal) {
  if (norm(normal) == 0) return {};
  const Vec3 z = unit(normal);
  const bool polar = std::abs(z.x) < 1.0 / 64 && std::abs(z.y) < 1.0 / 64;
  const Vec3 x = unit(cross(polar ? Vec3{0, 1, 0} : Vec3{0, 0, 1}, z));
  return {{}, x, cross(z, x)};
}

Placement placement_of(const Frame& frame) { return {transposed({{frame.x, frame.y, frame.normal()}}), frame.origin}; }

void DrawingPen::enter_plane(const Vec3& normal, double elevation) {
  Frame frame = axes_about(normal);
  frame.origin = elevation * frame.normal();
  placement_ = placement_ * placement_of(frame);
}

void DrawingPen::edge(const Vec3& from, const Vec3& to, double bulge) {
  const Vec2 start = place(from);
  const Vec2 end = place(to);
  if (std::abs(bulge) < 1e-14 || from == to) {
    add(Segment::line(start, end), norm(end - start));
    if (in_space_ != nullptr && from != to) in_space_->push_back(TrimmedCurve::line(placement_(from), placement_(to)));
    return;
  }
  const Segment arc = Segment::arc_between(flat(from), flat(to), 4 * std::atan(bulge));
  place({arc.point(0.5).x, arc.point(0.5).y, from.z});
  add(arc.mapped(flat_map(from.z)), norm(end - start));
  if (in_space_ != nullptr) in_space_->push_back(placed(arc, {placement_.linear, placement_({0, 0, from.z})}));
}

void DrawingPen::ellipse(const Vec3& centre, const Vec3& a, const Vec3& b, double from, double sweep) {
  for (const double share : {0.0, 0.35, 0.7, 1.0}) {
    place(centre + std::cos(from + share * sweep) * a + std::sin(from + share * sweep) * b);
  }
  const Vec2 flat_a = flat(placement_.linear * a);
  const Vec2 flat_b = flat(placement_.linear * b);
  add(Segment::elliptic_arc(flat(placement_(centre)), flat_a, flat_b, from, sweep),
      std::abs(sweep) * std::max(norm(flat_a), norm(flat_b)));
  if (in_space_ != nullptr && sweep > 0 && a != Vec3{}) {
    const EllipseCurve curve{{}, placement_.linear * a, placement_.linear * b};
    in_space_->push_back({placement_(centre), curve, from, from + sweep});
  }
}

void DrawingPen::spline(const std::vector<Bezier>& spans) {
  for (const Bezier& span : spans) {
    std::vector<Segment::Control> controls;
    Box2 box;
    for (const Pole& pole : span) {
      controls.push_back({place(pole.point()), pole.weight});
      box.add(controls.back().point);
    }
    add(Segment::bezier(std::move(controls)), norm(box.size()));
    if (in_space_ != nullptr) in_space_->push_back(placed_span(span, placement_));
  }
}

Loop DrawingPen::area(const Loop& boundary) {
  Loop seen;
  for (const Segment& curve : boundary) {
    place({curve.start().x, curve.start().y, 0});
    seen.push_back(curve.mapped(flat_map(0)));
  }
  return seen;
}

std::vector<Segment> DrawingPen::take() { return std::exchange(curves_, {}); }

Vec2 DrawingPen::place(const Vec3& point) { return flat(hull_.emplace_back(placement_(point))); }

Affine2 DrawingPen::flat_map(double z) const {
  const Mat3 columns = transposed(placement_.linear);
  return {flat(columns[0]), flat(columns[1]), flat(placement_({0, 0, z}))};
}

void DrawingPen::add(Segment curve, double size) {
  if (size > 1e-14 * norm(curve.start())) curves_.push_back(std::move(curve));
}

}  // namespace guldin
