#include "analyses/section/parts/shapes.hpp"

#include <cmath>

#include "core/planar/outline.hpp"
#include "study/read/curve_keys.hpp"

namespace guldin {
namespace {

constexpr double kTurn = 2 * kPi;

Vec2 point_or_origin(const StudyTable& part, std::string_view key) {
  return part.has(key) ? part[key].point2() : Vec2{};
}

Region rectangle(const StudyTable& part) {
  const Vec2 low = point_or_origin(part, "at");
  const Vec2 high = low + Vec2{part["width"].positive(), part["height"].positive()};
  return {{polygon({low, {high.x, low.y}, high, {low.x, high.y}})}};
}

Region polygon_region(const StudyTable& part) {
  const Entry points = part["points"];
  std::vector<Vec2> corners;
  for (const Entry& point : points.list()) corners.push_back(point.point2());
  std::vector<Segment> sides;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Vec2 next = corners[(i + 1) % corners.size()];
    if (corners[i] != next) sides.push_back(Segment::line(corners[i], next));
  }
  if (sides.size() < 3) points.refuse("a polygon needs three corners or more");
  Warnings warnings;
  Region region = points.attempt([&] { return region_within(sides, points.scope().units.length, warnings); });
  for (const Warning& warning : warnings.list()) points.warn(*warning.kind, warning.message);
  return region;
}

// Of an ellipse with the half-axes a and b, between two rays from its centre.
Region elliptic_sector(Vec2 centre, double a, double b, double from, double sweep) {
  if (sweep == kTurn) return {{{Segment::elliptic_arc(centre, {a, 0}, {0, b}, 0, kTurn)}}};
  // The parameter of the point on the ray at `angle`, which lies in the same quadrant.
  const auto parameter = [&](double angle) {
    return angle + std::remainder(std::atan2(a * std::sin(angle), b * std::cos(angle)) - angle, kTurn);
  };
  const double start = a == b ? from : parameter(from);
  const Segment arc =
      Segment::elliptic_arc(centre, {a, 0}, {0, b}, start, a == b ? sweep : parameter(from + sweep) - start);
  return {{{Segment::line(centre, arc.start()), arc, Segment::line(arc.end(), centre)}}};
}

Region circle(const StudyTable& part) {
  const double radius = part.exactly_one({"radius", "diameter"}) == "radius" ? part["radius"].positive()
                                                                             : part["diameter"].positive() / 2;
  return elliptic_sector(point_or_origin(part, "center"), radius, radius, 0, kTurn);
}

Region sector(const StudyTable& part) {
  const double radius = part["radius"].positive();
  const double sweep = read_sweep(part);
  return elliptic_sector(point_or_origin(part, "center"), radius, radius, part.number("from"), sweep);
}

Region ellipse(const StudyTable& part) {
  const double a = part["a"].positive();
  const double b = part["b"].positive();
  const double sweep = part.has("from") || part.has("to") ? read_sweep(part) : kTurn;
  return elliptic_sector(point_or_origin(part, "center"), a, b, part.number("from"), sweep);
}

}  // namespace

Region shape_region(std::string_view shape, const StudyTable& part) {
  if (shape == "rectangle") return rectangle(part);
  if (shape == "polygon") return polygon_region(part);
  if (shape == "circle") return circle(part);
  if (shape == "sector") return sector(part);
  if (shape == "ellipse") return ellipse(part);
  if (shape == "between") return between_region(part);
  return beam_region(shape, part);
}

}  // namespace guldin
