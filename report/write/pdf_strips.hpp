// A report is set as strips across the page, which are then divided among the pages.
#pragma once

#include <functional>
#include <memory>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

// It is never divided.
struct Strip {
  double height = 0;
  std::function<void(Vec2)> draw{};  // given its upper left corner; none for a gap, which a new page drops
  bool keep_with_next = false;
  std::shared_ptr<const std::vector<Strip>> repeated_head{};  // a table's head, for when it starts a page
  double shrink = 0;                                          // the height by which it may shrink
  std::function<Strip(double)> at_height{};
  std::shared_ptr<int> page{};  // where a heading learns its page
};

using Strips = std::vector<Strip>;

double height_of(const Strips& strips);
void draw_strips(const Strips& strips, Vec2 corner);
void append(Strips& strips, const Strips& more);

// Strips that are kept together move to a new page as one, unless they are taller than a page. The last page gets more
// than a few lines.
std::vector<Strips> divided_into_pages(Strips strips, double page_height);

}  // namespace guldin
