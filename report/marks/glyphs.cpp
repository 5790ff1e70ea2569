#include "report/marks/glyphs.hpp"

#include <algorithm>
#include <utility>

#include "core/planar/convex_hull.hpp"

namespace guldin {
namespace {

constexpr double kHeadRadius = 0.32;  // of its length
constexpr int kHeadFacets = 8;

void add_head(const MarkLayout& layout, const Vec3& tip, const Vec3& along, ArrowHead head, Mark& mark) {
  const Vec3 base = tip - head.length * along;
  const Vec3 side = kHeadRadius * head.length * layout.across(along);
  if (head.open || layout.is_crowded()) {
    mark.lines.push_back({base + side, tip, base - side});
    if (layout.plane() || layout.is_crowded()) return;
    mark.lines.push_back({base + cross(along, side), tip, base - cross(along, side)});
  } else if (layout.plane()) {
    mark.triangles.insert(mark.triangles.end(), {tip, base + side, base - side});
  } else {
    const Mark::Polyline rim = arc_about(base, along, side, 2 * kPi, kHeadFacets);
    for (std::size_t i = 1; i < rim.size(); ++i) mark.triangles.insert(mark.triangles.end(), {tip, rim[i - 1], rim[i]});
  }
}

}  // namespace

void add_arrow(const MarkLayout& layout, const Vec3& tail, const Vec3& tip, ArrowHead head, Mark& mark) {
  const double length = norm(tip - tail);
  if (!(length > 1e-6 * layout.size())) return;
  mark.lines.push_back({tail, tip});
  add_head(layout, tip, (tip - tail) / length, {std::min(head.length, 0.6 * length), head.open}, mark);
}

void add_curved_arrow(const MarkLayout& layout, Mark::Polyline line, ArrowHead head, Mark& mark) {
  const Vec3 tip = line.back();
  std::size_t neck = line.size() - 2;
  while (neck > 0 && norm(tip - line[neck]) < 0.8 * head.length) --neck;
  const Vec3 along = unit(tip - line[neck]);
  mark.lines.push_back(std::move(line));
  add_head(layout, tip, along, head, mark);
}

void fill(const Mark::Polyline& polygon, Mark& mark) {
  for (std::size_t i = 2; i + 1 < polygon.size(); ++i) {
    mark.triangles.insert(mark.triangles.end(), {polygon.front(), polygon[i - 1], polygon[i]});
  }
}

Mark::Polyline rectangle(const Vec3& centre, const Vec3& a, const Vec3& b) {
  return {centre + a + b, centre - a + b, centre - a - b, centre + a - b, centre + a + b};
}

void fill_between(const Mark::Polyline& first, const Mark::Polyline& second, Mark& mark) {
  for (std::size_t i = 1; i < first.size(); ++i) {
    fill({first[i - 1], first[i], second[i], second[i - 1], first[i - 1]}, mark);
  }
}

std::vector<Mark::Polyline> edges_of(const Box3& box) {
  const Vec3 half = 0.5 * box.size();
  const Vec3 middle = box.low + half;
  std::vector<Mark::Polyline> lines;
  for (const double z : {-half.z, half.z})
    lines.push_back(rectangle(middle + Vec3{0, 0, z}, {half.x, 0, 0}, {0, half.y, 0}));
  for (std::size_t i = 0; i < 4; ++i) lines.push_back({lines[0][i], lines[1][i]});
  return lines;
}

Mark::Polyline hull_in(const Frame& plane, const std::vector<Vec3>& points) {
  std::vector<Vec2> flat;
  flat.reserve(points.size());
  for (const Vec3& point : points) flat.push_back(plane.flatten(point));
  Mark::Polyline hull;
  for (const Vec2 corner : convex_hull(std::move(flat))) hull.push_back(plane.lift(corner));
  if (!hull.empty()) hull.push_back(hull.front());
  return hull;
}

}  // namespace guldin
