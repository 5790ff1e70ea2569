// A table fitted to the width of a page, with its cells broken into lines.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "report/document.hpp"
#include "report/write/pdf_surface.hpp"

namespace guldin {

struct FittedCell {
  std::vector<std::string> lines;
  Font font;
  double x = 0;  // from the table's left edge
  bool flush_right = false;
};

struct FittedRow {
  std::vector<FittedCell> cells;
  std::size_t lines = 0;  // none for a head that is not shown
};

struct FittedTable {
  FittedRow head;
  std::vector<FittedRow> rows;
  double font_size = 0;
  double width = 0;
  std::vector<double> column_widths{};  // 0 for one that is not shown
};

// Text wraps first; if that is not enough, the type gets smaller than `most_scale` of its usual size. Numbers are never
// broken. The columns line up with those of the tables `alike`, which include this one.
FittedTable fit_table(const Table& table, std::span<const Table* const> alike, double width, double most_scale,
                      PdfSurface& surface);

}  // namespace guldin
