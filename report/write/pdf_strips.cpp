#include "report/write/pdf_strips.hpp"

#include <numeric>
#include <span>

namespace guldin {
namespace {

constexpr double kLeastLastPage = 110;

// Shrinks one of the first strips, which are kept together, by `excess`. False if none can shrink so much.
bool squeeze(std::span<Strip> strips, double excess) {
  for (Strip& strip : strips) {
    if (strip.shrink >= excess) {
      strip = strip.at_height(strip.height - excess);
      return true;
    }
    if (!strip.keep_with_next) break;
  }
  return false;
}

void keep_end_together(Strips& strips) {
  while (!strips.empty() && !strips.back().draw) strips.pop_back();
  double height = 0;
  for (std::size_t i = strips.size(); i-- > 1 && height < kLeastLastPage;) {
    height += strips[i].draw ? strips[i].height : 0;
    strips[i - 1].keep_with_next = strips[i - 1].keep_with_next || height < kLeastLastPage;
  }
}

}  // namespace

double height_of(const Strips& strips) {
  return std::accumulate(strips.begin(), strips.end(), 0.0,
                         [](double sum, const Strip& one) { return sum + one.height; });
}

void draw_strips(const Strips& strips, Vec2 corner) {
  for (const Strip& strip : strips) {
    if (strip.draw) strip.draw(corner);
    corner.y += strip.height;
  }
}

void append(Strips& strips, const Strips& more) { strips.insert(strips.end(), more.begin(), more.end()); }

std::vector<Strips> divided_into_pages(Strips strips, double page_height) {
  keep_end_together(strips);
  std::vector<double> group_height(strips.size() + 1);  // the height of each with all that are kept with it
  for (std::size_t i = strips.size(); i-- > 0;)
    group_height[i] = strips[i].height + (strips[i].keep_with_next ? group_height[i + 1] : 0);
  std::vector<Strips> pages(1);
  double used = 0;
  bool leads = false;
  for (std::size_t i = 0; i < strips.size(); ++i) {
    const Strip& strip = strips[i];
    // A gap is no start of a page, so it hands that on.
    leads = i > 0 && (!strips[i - 1].keep_with_next || (leads && !strips[i - 1].draw));
    const double excess = used + group_height[i] - page_height;
    if (leads && excess > 0 && squeeze(std::span(strips).subspan(i), excess + 1)) group_height[i] -= excess + 1;
    const bool moves_whole = leads && (group_height[i] <= page_height || used > page_height / 4);
    if (strip.draw && used + (moves_whole ? group_height[i] : strip.height) > page_height) {
      pages.push_back(strip.repeated_head ? *strip.repeated_head : Strips());
      used = height_of(pages.back());
    }
    pages.back().push_back(strip);
    used += strip.height;
  }
  return pages;
}

}  // namespace guldin
