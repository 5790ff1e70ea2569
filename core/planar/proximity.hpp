// Finding what lies near what, among many points or curves.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "core/shapes/segment.hpp"

namespace guldin {

// All points within `radius` of a straight line.
struct Capsule {
  Vec2 start;
  Vec2 end;
  double radius = 0;
};

// Round a segment that advances along its chord.
Capsule capsule_of(const Segment& segment, double margin);

// A tree of turned boxes, which stay tight round long slanted lines where upright ones would all overlap.
class CapsuleTree {
 public:
  explicit CapsuleTree(std::span<const Capsule> capsules);

  // Replaces `found` with the indices of the capsules that may touch this one.
  void find(const Capsule& capsule, std::vector<std::size_t>& found) const;

 private:
  struct Item {
    Capsule capsule;
    std::size_t index;
  };
  // Its first child follows it directly.
  struct Node {
    Vec2 axis;
    Box2 box;  // along and across the axis
    std::size_t begin;
    std::size_t end;
    std::size_t after;  // the first node that is not below it
  };

  void build(std::size_t begin, std::size_t end);

  std::vector<Item> items_;
  std::vector<Node> nodes_;
};

// Calls visit(i, j) once for each two points that lie within `reach` of each other.
void for_each_close_pair(std::span<const Vec2> points, double reach,
                         const std::function<void(std::size_t, std::size_t)>& visit);

}  // namespace guldin
