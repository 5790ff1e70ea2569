#include "core/numerics/box_tree.hpp"

#include <algorithm>

namespace guldin {
namespace {

constexpr std::uint32_t kLeafSize = 8;

bool meet(const Box3& a, const Box3& b) {
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y &&
         a.low.z <= b.high.z && b.low.z <= a.high.z;
}

}  // namespace

BoxTree::BoxTree(std::span<const Box3> boxes) {
  items_.reserve(boxes.size());
  for (const Box3& box : boxes) items_.push_back({box, static_cast<std::uint32_t>(items_.size())});
  if (!items_.empty()) build(0, static_cast<std::uint32_t>(items_.size()));
}

void BoxTree::build(std::uint32_t begin, std::uint32_t end) {
  Box3 box;
  Box3 middles;
  for (std::uint32_t i = begin; i < end; ++i) {
    box.add(items_[i].box);
    middles.add(items_[i].box.low + items_[i].box.high);
  }
  const std::size_t node = nodes_.size();
  nodes_.push_back({box, begin, end, 0});
  if (end - begin > kLeafSize) {
    const Vec3 spread = middles.size();
    const int axis = spread.x >= std::max(spread.y, spread.z) ? 0 : (spread.y >= spread.z ? 1 : 2);
    const std::uint32_t half = begin + (end - begin) / 2;
    std::nth_element(items_.begin() + begin, items_.begin() + half, items_.begin() + end,
                     [axis](const Item& a, const Item& b) {
                       return a.box.low[axis] + a.box.high[axis] < b.box.low[axis] + b.box.high[axis];
                     });
    build(begin, half);
    build(half, end);
  }
  nodes_[node].after = static_cast<std::uint32_t>(nodes_.size());
}

void BoxTree::find(const Box3& box, std::vector<std::uint32_t>& found) const {
  found.clear();
  for (std::size_t at = 0; at < nodes_.size();) {
    const Node& node = nodes_[at];
    at = meet(node.box, box) ? at + 1 : node.after;
    if (at != node.after || node.end - node.begin > kLeafSize || !meet(node.box, box)) continue;
    for (std::uint32_t i = node.begin; i < node.end; ++i) {
      if (meet(items_[i].box, box)) found.push_back(items_[i].index);
    }
  }
}

}  // namespace guldin
