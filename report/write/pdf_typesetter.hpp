// Turns the blocks of a report into strips, which refer to those blocks and to the surface.
#pragma once

#include <span>

#include "report/format.hpp"
#include "report/write/pdf_strips.hpp"
#include "report/write/pdf_table.hpp"

namespace guldin {

inline constexpr double kTextWidth = 500;
inline constexpr Font kSmallPrint{7, false, 0x666666};

class Typesetter {
 public:
  // All type but that of headings and figures is `scale` times its usual size.
  Typesetter(PdfSurface& surface, double page_height, double scale = 1)
      : surface_(surface), page_height_(page_height), scale_(scale) {}

  // With the logo and the title block.
  Strips title(const Report& report);
  // Each is followed by a gap.
  Strips blocks(std::span<const Block> blocks);
  // Of the headings that have been set so far. Their pages must be known when it is drawn.
  Strips contents();

  // No smaller than `least_scale`, and never larger than it is drawn.
  Strips figure(const Figure& figure, double height, double least_scale);
  // Its columns line up with those of the tables `alike`.
  Strips table(const Table& table, std::span<const Table* const> alike, double width);

 private:
  struct Entry {
    const Heading* heading;
    std::shared_ptr<int> page;
  };

  Strips text(const std::string& text, const Font& font, double width = kTextWidth, double share = 0);
  Strip rule(double thickness, Colour colour, double width = kTextWidth);
  Strips title_block(const Report& report);
  Strips heading(const Heading& heading);
  Strip row(const FittedRow& row, std::size_t first, std::size_t end, const FittedTable& table,
            std::optional<Colour> ground);
  Strips table_head(const std::string& title, const FittedTable& table);
  [[nodiscard]] Font scaled(Font font) const;

  PdfSurface& surface_;
  double page_height_;
  double scale_;
  int figures_ = 0;
  std::vector<Entry> headings_;
};

// The first line, with an ellipsis if there are more.
std::string shortened(const std::string& text, const Font& font, double width, PdfSurface& surface);

}  // namespace guldin
