#include "core/planar/proximity.hpp"

#include <utility>

namespace guldin {
namespace {

constexpr std::size_t kLeafSize = 6;

Vec2 in_axes(Vec2 axis, Vec2 p) { return {dot(axis, p), cross(axis, p)}; }

// By separating axes: the box's two, and the capsule's normal.
bool may_touch(Vec2 axis, const Box2& box, const Capsule& capsule, double length) {
  const Vec2 half = 0.5 * box.size();
  const Vec2 middle = in_axes(axis, 0.5 * (capsule.start + capsule.end)) - box.middle();
  const Vec2 reach = in_axes(axis, 0.5 * (capsule.end - capsule.start));
  return std::abs(middle.x) <= half.x + std::abs(reach.x) + capsule.radius &&
         std::abs(middle.y) <= half.y + std::abs(reach.y) + capsule.radius &&
         std::abs(cross(reach, middle)) <=
             half.x * std::abs(reach.y) + half.y * std::abs(reach.x) + capsule.radius * length / 2;
}

// Whether `other` lies wholly to one side of `capsule`, or beyond one of its ends.
bool is_clear_of(const Capsule& capsule, double length, const Capsule& other) {
  const Vec2 along = capsule.end - capsule.start;
  const Vec2 a = in_axes(along, other.start - capsule.start);
  const Vec2 b = in_axes(along, other.end - capsule.start);
  const double margin = (capsule.radius + other.radius) * length;
  return std::min(a.y, b.y) > margin || std::max(a.y, b.y) < -margin || std::max(a.x, b.x) < -margin ||
         std::min(a.x, b.x) > length * length + margin;
}

}  // namespace

Capsule capsule_of(const Segment& segment, double margin) {
  const Vec2 chord = segment.end() - segment.start();
  double bulge = 0;
  if (segment.kind() != Segment::Kind::line) {
    for (const double t : segment.stationary(perpendicular(chord))) {
      bulge = std::max(bulge, std::abs(cross(chord, segment.point(t) - segment.start())) / norm(chord));
    }
  }
  return {segment.start(), segment.end(), bulge + margin};
}

CapsuleTree::CapsuleTree(std::span<const Capsule> capsules) {
  items_.reserve(capsules.size());
  for (const Capsule& capsule : capsules) items_.push_back({capsule, items_.size()});
  if (!items_.empty()) build(0, items_.size());
}

void CapsuleTree::build(std::size_t begin, std::size_t end) {
  const std::span<Item> items(items_.data() + begin, end - begin);
  // The box lies along the principal axis of the ends.
  const Vec2 origin = items.front().capsule.start;
  Vec2 first;
  Vec2 squares;  // as complex numbers
  for (const Item& item : items) {
    for (const Vec2 p : {item.capsule.start - origin, item.capsule.end - origin}) {
      first += p;
      squares += Vec2{p.x * p.x - p.y * p.y, 2 * p.x * p.y};
    }
  }
  squares = squares - Vec2{first.x * first.x - first.y * first.y, 2 * first.x * first.y} /
                          (2 * static_cast<double>(items.size()));
  const Vec2 axis = Affine2::turn(std::atan2(squares.y, squares.x) / 2).x;
  Box2 box;
  Box2 middles;
  for (const Item& item : items) {
    const Vec2 margin{item.capsule.radius, item.capsule.radius};
    const Vec2 start = in_axes(axis, item.capsule.start);
    const Vec2 finish = in_axes(axis, item.capsule.end);
    box.add({start - margin, start + margin});
    box.add({finish - margin, finish + margin});
    middles.add(start + finish);
  }
  const std::size_t node = nodes_.size();
  nodes_.push_back({axis, box, begin, end, 0});
  if (items.size() > kLeafSize) {
    const Vec2 split = middles.size().x > middles.size().y ? axis : perpendicular(axis);
    const auto place = [&](const Item& item) { return dot(split, item.capsule.start + item.capsule.end); };
    std::nth_element(items.begin(), items.begin() + std::ssize(items) / 2, items.end(),
                     [&](const Item& a, const Item& b) { return place(a) < place(b); });
    build(begin, begin + items.size() / 2);
    build(begin + items.size() / 2, end);
  }
  nodes_[node].after = nodes_.size();
}

void CapsuleTree::find(const Capsule& capsule, std::vector<std::size_t>& found) const {
  found.clear();
  const double length = norm(capsule.end - capsule.start);
  for (std::size_t at = 0; at < nodes_.size();) {
    const Node& node = nodes_[at];
    if (!may_touch(node.axis, node.box, capsule, length)) {
      at = node.after;
      continue;
    }
    if (++at != node.after) continue;
    for (std::size_t i = node.begin; i < node.end; ++i) {
      if (!is_clear_of(capsule, length, items_[i].capsule)) found.push_back(items_[i].index);
    }
  }
}

void for_each_close_pair(std::span<const Vec2> points, double reach,
                         const std::function<void(std::size_t, std::size_t)>& visit) {
  // Sorted along a direction that outlines seldom run across.
  std::vector<std::pair<double, std::size_t>> sweep;
  sweep.reserve(points.size());
  for (const Vec2 point : points) sweep.emplace_back(dot(point, {0.8432, 0.5375}), sweep.size());
  std::sort(sweep.begin(), sweep.end());
  for (std::size_t i = 0; i < sweep.size(); ++i) {
    for (std::size_t j = i + 1; j < sweep.size() && sweep[j].first <= sweep[i].first + reach; ++j) {
      const Vec2 step = points[sweep[i].second] - points[sweep[j].second];
      if (dot(step, step) <= reach * reach) visit(sweep[i].second, sweep[j].second);
    }
  }
}

}  // namespace guldin
