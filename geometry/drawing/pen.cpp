#include "geometry/drawing/pen.hpp"

#include <utility>

namespace guldin {
namespace {

Vec2 flat(const Vec3& point) { return {point.x, point.y}; }

}  // namespace

Frame axes_about(const Vec3& normal) {
  if (norm(normal) == 0) return {};
  const Vec3 z = unit(normal);
  const bool polar = std::abs(z.x) < 1.0 / 64 && std::abs(z.y) < 1.0 / 64;
  const Vec3 x = unit(cross(polar ? Vec3{0, 1, 0} : Vec3{0, 0, 1}, z));
  return {{}, x, cross(z, x)};
}

Placement placement_of(const Frame& frame) { return {transposed({{frame.x, frame.y, frame.normal()}}), frame.origin}; }

void Pen::enter_plane(const Vec3& normal, double elevation) {
  Frame frame = axes_about(normal);
  frame.origin = elevation * frame.normal();
  placement_ = placement_ * placement_of(frame);
}

void Pen::edge(const Vec3& from, const Vec3& to, double bulge) {
  const Vec2 start = place(from);
  const Vec2 end = place(to);
  if (std::abs(bulge) < 1e-14 || from == to) {
    add(Segment::line(start, end), norm(end - start));
    return;
  }
  const Segment arc = Segment::arc_between(flat(from), flat(to), 4 * std::atan(bulge));
  place({arc.point(0.5).x, arc.point(0.5).y, from.z});
  add(arc.mapped(flat_map(from.z)), norm(end - start));
}

void Pen::ellipse(const Vec3& centre, const Vec3& a, const Vec3& b, double from, double sweep) {
  for (const double share : {0.0, 0.35, 0.7, 1.0}) {
    place(centre + std::cos(from + share * sweep) * a + std::sin(from + share * sweep) * b);
  }
  const Vec2 flat_a = flat(placement_.linear * a);
  const Vec2 flat_b = flat(placement_.linear * b);
  add(Segment::elliptic_arc(flat(placement_(centre)), flat_a, flat_b, from, sweep),
      std::abs(sweep) * std::max(norm(flat_a), norm(flat_b)));
}

void Pen::spline(const std::vector<Bezier>& spans) {
  for (const Bezier& span : spans) {
    std::vector<Segment::Control> controls;
    Box2 box;
    for (const Pole& pole : span) {
      controls.push_back({place(pole.point()), pole.weight});
      box.add(controls.back().point);
    }
    add(Segment::bezier(std::move(controls)), norm(box.size()));
  }
}

std::vector<Segment> Pen::take() { return std::exchange(curves_, {}); }

Vec2 Pen::place(const Vec3& point) { return flat(hull_.emplace_back(placement_(point))); }

Affine2 Pen::flat_map(double z) const {
  const Mat3 columns = transposed(placement_.linear);
  return {flat(columns[0]), flat(columns[1]), flat(placement_({0, 0, z}))};
}

void Pen::add(Segment curve, double size) {
  if (size > 1e-14 * norm(curve.start())) curves_.push_back(std::move(curve));
}

}  // namespace guldin
