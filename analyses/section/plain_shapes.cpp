#include "analyses/section/part_shapes.hpp"
#include "core/planar/outline.hpp"

namespace guldin {
namespace {

constexpr double kTurn = 2 * kPi;

Vec2 point_or_origin(const StudyTable& part, std::string_view key) {
  return part.has(key) ? part[key].point2() : Vec2{};
}

Region rectangle(const StudyTable& part) {
  const Vec2 low = point_or_origin(part, "at");
  const Vec2 high = low + Vec2{part["width"].positive(kLength), part["height"].positive(kLength)};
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

// What a ray from the centre sweeps of an ellipse with the half-axes a and b.
Region swept(Vec2 centre, double a, double b, double from, double sweep) {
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
  const double radius = part.exactly_one({"radius", "diameter"}) == "radius" ? part["radius"].positive(kLength)
                                                                             : part["diameter"].positive(kLength) / 2;
  return swept(point_or_origin(part, "center"), radius, radius, 0, kTurn);
}

Region sector(const StudyTable& part) {
  const double radius = part["radius"].positive(kLength);
  const double sweep = sweep_of(part);
  return swept(point_or_origin(part, "center"), radius, radius, part["from"].number(kAngle), sweep);
}

Region ellipse(const StudyTable& part) {
  const double a = part["a"].positive(kLength);
  const double b = part["b"].positive(kLength);
  const double sweep = part.has("from") || part.has("to") ? sweep_of(part) : kTurn;
  return swept(point_or_origin(part, "center"), a, b, part.number("from", kAngle, 0), sweep);
}

}  // namespace

double sweep_of(const StudyTable& table) {
  constexpr double kRoundOff = 1e-12;
  const double from = table["from"].number(kAngle);
  const double sweep = table["to"].number(kAngle) - from;
  if (std::abs(sweep - kTurn) < kRoundOff) return kTurn;
  if (std::abs(sweep) < kRoundOff) table["to"].refuse("it is the same angle as 'from'");
  if (std::abs(sweep) > kTurn - kRoundOff) {
    table["to"].refuse("it must lie counter-clockwise of 'from', by at most 360 degrees");
  }
  return sweep < 0 ? sweep + kTurn : sweep;
}

std::vector<PartShape> plain_shapes() {
  return {
      {"rectangle", {"at", "width", "height"}, rectangle},      {"polygon", {"points"}, polygon_region},
      {"circle", {"center", "radius", "diameter"}, circle},     {"sector", {"center", "radius", "from", "to"}, sector},
      {"ellipse", {"center", "a", "b", "from", "to"}, ellipse}, {"between", {"lower", "upper", "x"}, between_region}};
}

}  // namespace guldin
