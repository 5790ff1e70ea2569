#include "properties/outline.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/numerics/box_tree.hpp"
#include "properties/wire.hpp"

namespace guldin {
namespace {

// A piece may touch the hole that it lies in, but not at three points in no special place.
bool lies_in(const Loop& piece, const Loop& hole) {
  int inside = 0;
  for (const double t : {0.2137, 0.4871, 0.7759}) inside += winding_number(hole, piece.front().point(t)) != 0 ? 1 : 0;
  return inside >= 2;
}

std::vector<Segment> outer_segments(const Region& region) {
  const auto box3 = [](const Box2& box) { return Box3{{box.low.x, box.low.y, 0}, {box.high.x, box.high.y, 0}}; };
  std::vector<const Loop*> pieces;
  std::vector<const Loop*> holes;
  for (const Loop& loop : region.loops) {
    if (!loop.empty()) (rough_area(loop) > 0 ? pieces : holes).push_back(&loop);
  }
  if (pieces.size() == 1) return *pieces.front();
  std::vector<Box3> boxes;
  boxes.reserve(holes.size());
  for (const Loop* hole : holes) boxes.push_back(box3(box_of(*hole)));
  const BoxTree tree(boxes);
  std::vector<Segment> segments;
  std::vector<std::uint32_t> near;
  for (const Loop* piece : pieces) {
    const Vec2 start = piece->front().start();
    tree.find(box3({start, start}), near);
    if (std::ranges::none_of(near, [&](std::uint32_t i) { return lies_in(*piece, *holes[i]); }))
      segments.insert(segments.end(), piece->begin(), piece->end());
  }
  return segments;
}

// Where the distance from `centre` stops growing, by bisection on its derivative between samples.
Vec2 furthest_point(const Segment& segment, Vec2 centre) {
  Vec2 best = segment.start();
  const auto take = [&](Vec2 point) { best = norm(point - centre) > norm(best - centre) ? point : best; };
  take(segment.end());
  if (segment.kind() == Segment::Kind::line) return best;
  const auto grows = [&](double t) { return dot(segment.point(t) - centre, segment.derivative(t)) > 0; };
  const int samples = 16 + 4 * static_cast<int>(segment.controls().size());
  bool grew = grows(0);
  for (int i = 1; i <= samples; ++i) {
    double low = (i - 1.0) / samples;
    double high = 1.0 * i / samples;
    if (const bool before = std::exchange(grew, grows(high)); !before || grew) continue;
    for (int halving = 0; halving < 44; ++halving) {
      const double middle = (low + high) / 2;
      (grows(middle) ? low : high) = middle;
    }
    take(segment.point(high));
  }
  return best;
}

struct Circle {
  Vec2 centre;
  double radius = 0;
  std::vector<Vec2> support;  // the one to three points that fix it
};

// The least circle round the support of `circle` and a point outside it, which passes through that point.
Circle widened(const Circle& circle, Vec2 point) {
  Circle best{{}, kInfinity, {}};
  const auto consider = [&](Vec2 centre, std::vector<Vec2> support) {
    double radius = norm(point - centre);
    for (const Vec2 other : circle.support) radius = std::max(radius, norm(other - centre));
    if (radius < best.radius) best = {centre, radius, std::move(support)};
  };
  const std::vector<Vec2>& old = circle.support;
  for (std::size_t i = 0; i < old.size(); ++i) {
    consider(0.5 * (point + old[i]), {point, old[i]});
    for (std::size_t j = 0; j < i; ++j) {
      const Vec2 a = old[i] - point;
      const Vec2 b = old[j] - point;
      if (cross(a, b) == 0) continue;
      consider(point + perpendicular(dot(b, b) * a - dot(a, a) * b) / (2 * cross(a, b)), {point, old[i], old[j]});
    }
  }
  return best;
}

// Elzinga and Hearn (1972): the circle is widened to the point furthest outside it, until there is none. The
// libraries' methods take points, and not curves.
Circle circumscribed_circle(const std::vector<Segment>& segments) {
  std::vector<Box2> boxes;
  boxes.reserve(segments.size());
  for (const Segment& segment : segments) boxes.push_back(segment.box());
  Circle circle{segments.front().start(), 0, {segments.front().start()}};
  constexpr int kMostRounds = 200;
  for (int round = 0; round < kMostRounds; ++round) {
    Vec2 furthest = circle.centre;
    double distance = (1 + 1e-14) * circle.radius;
    for (std::size_t i = 0; i < segments.size(); ++i) {
      const Vec2 off = boxes[i].middle() - circle.centre;
      if (norm(Vec2{std::abs(off.x), std::abs(off.y)} + 0.5 * boxes[i].size()) <= distance) continue;
      const Vec2 point = furthest_point(segments[i], circle.centre);
      if (norm(point - circle.centre) <= distance) continue;
      furthest = point;
      distance = norm(point - circle.centre);
    }
    if (furthest == circle.centre) break;
    circle = widened(circle, furthest);
  }
  return circle;
}

}  // namespace

OutlineProperties outline_properties(const Region& region, double tolerance) {
  // About its own middle, so that a far-off section keeps its digits.
  const Vec2 middle = box_of(region).middle();
  std::vector<Segment> segments = outer_segments(region);
  for (Segment& segment : segments) segment = segment.mapped(Affine2::move(-middle));
  const Circle circle = circumscribed_circle(segments);
  return {integrate_wire(segments, tolerance).amount, circle.centre + middle, circle.radius};
}

}  // namespace guldin
