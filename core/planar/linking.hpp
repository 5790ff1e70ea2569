// From directed pieces of a boundary to loops.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/shapes/region.hpp"

namespace guldin {

// A piece of boundary between two numbered nodes, with the material on its left.
struct Link {
  std::size_t from = 0;
  std::size_t to = 0;
  Vec2 start;
  Vec2 leaving;  // its direction at `from`
  Vec2 arriving;
};

// The links in closed cycles, by index. Where several leave a node it turns leftmost, so that pieces that touch in a
// point stay apart. Refuses a boundary that is open.
std::vector<std::vector<std::size_t>> cycles_of(std::span<const Link> links);

// The segments as a loop: a line bridges each gap beyond round-off, and lines that run straight on become one.
Loop closed_loop(const std::vector<Segment>& segments);

}  // namespace guldin
