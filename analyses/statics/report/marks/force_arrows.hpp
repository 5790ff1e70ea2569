// The arrows of single forces and couples. All are equally long, and their labels give their sizes.
#pragma once

#include <optional>

#include "analyses/statics/report/force_set.hpp"
#include "report/marks/mark_layout.hpp"

namespace guldin {

// Over the size of the layout.
inline constexpr double kMarkArrowLength = 0.12;
inline constexpr double kMarkHeadLength = 0.028;

struct ArrowStyle {
  bool labelled = true;
  double length = kMarkArrowLength;
  std::optional<Vec3> side{};  // of its point, on which the arrow lies unless it runs across that direction
};

// Draws it into `mark`, which has its role, path and colour, and adds that to the layout.
void mark_arrow(const Arrow& arrow, const ArrowStyle& style, Mark mark, MarkLayout& layout);

}  // namespace guldin
