#include "core/shapes/region.hpp"

#include "core/numerics/quadrature.hpp"
#include "core/numerics/roots.hpp"

namespace guldin {
namespace {

const Rule& rough_rule(const Segment& segment) { return gauss_rule(segment.kind() == Segment::Kind::line ? 1 : 12); }

}  // namespace

Loop polygon(const std::vector<Vec2>& corners) {
  Loop loop;
  loop.reserve(corners.size());
  for (std::size_t i = 0; i < corners.size(); ++i) {
    loop.push_back(Segment::line(corners[i], corners[(i + 1) % corners.size()]));
  }
  return loop;
}

Loop reversed(const Loop& loop) {
  Loop result;
  result.reserve(loop.size());
  for (auto segment = loop.rbegin(); segment != loop.rend(); ++segment) result.push_back(segment->reversed());
  return result;
}

Box2 box_of(const Loop& loop) {
  Box2 box;
  for (const Segment& segment : loop) box.add(segment.box());
  return box;
}

Box2 box_of(const Region& region) {
  Box2 box;
  for (const Loop& loop : region.loops) box.add(box_of(loop));
  return box;
}

double rough_area(const Loop& loop) {
  double twice = 0;
  for (const Segment& segment : loop) {
    for (const QuadraturePoint& q : rough_rule(segment)) {
      twice += q.weight * cross(segment.point(q.at) - loop.front().start(), segment.derivative(q.at));
    }
  }
  return twice / 2;
}

double rough_length(const Segment& segment) {
  double length = 0;
  for (const QuadraturePoint& q : rough_rule(segment)) length += q.weight * norm(segment.derivative(q.at));
  return length;
}

double rough_length(const Region& region) {
  double length = 0;
  for (const Loop& loop : region.loops) {
    for (const Segment& segment : loop) length += rough_length(segment);
  }
  return length;
}

// Counts the crossings of a ray toward +x, on the stretches between which y turns.
int winding_number(const Loop& loop, Vec2 point) {
  if (loop.empty()) return 0;
  int winding = 0;
  bool above = loop.back().end().y > point.y;
  for (const Segment& segment : loop) {
    const auto reach = [&](double from, double to) {
      if ((segment.point(to).y > point.y) == above) return;
      const double t = bisect(from, to, [&](double s) { return (segment.point(s).y > point.y) == above; });
      above = !above;
      if (segment.point(t).x > point.x) winding += above ? 1 : -1;
    };
    double from = 0;
    for (const double to : segment.stationary({0, 1})) {
      reach(from, to);
      from = to;
    }
    reach(from, 1);
  }
  return winding;
}

Region mapped(const Region& region, const Affine2& map) {
  // The greater singular value: the most that the map stretches a gap.
  const double stretch = (norm(map.x - perpendicular(map.y)) + norm(map.x + perpendicular(map.y))) / 2;
  Region result{{}, region.gap * stretch};
  for (const Loop& loop : region.loops) {
    Loop image;
    image.reserve(loop.size());
    for (const Segment& segment : loop) image.push_back(segment.mapped(map));
    result.loops.push_back(map.mirrors() ? reversed(image) : std::move(image));
  }
  return result;
}

}  // namespace guldin
