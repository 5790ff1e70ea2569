// The rules of the page that PDF, HTML and DOCX share.
#pragma once

#include <cstddef>

#include "report/format.hpp"

namespace guldin {

inline constexpr double kLongReport = 3;     // pages, beyond which it has contents
inline constexpr std::size_t kTallRow = 20;  // lines; a taller one may cross a page

inline bool is_chapter(const Block& block) {
  const auto* heading = std::get_if<Heading>(&block);
  return heading != nullptr && heading->is_chapter;
}

// In points.
constexpr Vec2 page_size(Paper paper) { return paper == Paper::a4 ? Vec2{595.276, 841.89} : Vec2{612, 792}; }

// A short table stays on one page, and of a longer one no page has fewer than three rows.
constexpr bool stays_with_next(std::size_t row, std::size_t rows) {
  constexpr std::size_t kShortTable = 14;
  return rows <= kShortTable || row < 2 || row + 3 >= rows;
}

}  // namespace guldin
