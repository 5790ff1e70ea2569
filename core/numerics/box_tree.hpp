// Finding the boxes in space that meet a given one.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

class BoxTree {
 public:
  explicit BoxTree(std::span<const Box3> boxes);

  // Replaces `found` with the indices of the boxes that meet or touch this one, which may be infinite.
  void find(const Box3& box, std::vector<std::uint32_t>& found) const;

 private:
  struct Item {
    Box3 box;
    std::uint32_t index;
  };
  // Its first child follows it directly.
  struct Node {
    Box3 box;
    std::uint32_t begin;
    std::uint32_t end;
    std::uint32_t after;  // the first node that is not below it
  };

  void build(std::uint32_t begin, std::uint32_t end);

  std::vector<Item> items_;
  std::vector<Node> nodes_;
};

}  // namespace guldin
