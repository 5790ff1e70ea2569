#include "report/write/pdf_data_sheet.hpp"

#include <algorithm>

#include "report/data_sheet.hpp"

namespace guldin {
namespace {

constexpr double kGutter = 12;
constexpr double kColumn = (kTextWidth - kGutter) / 2;
constexpr double kGap = 4;
constexpr double kGoodPicture = 0.8;    // of its full size; smaller type is better than less
constexpr double kLeastPicture = 0.55;  // below which its labels cannot be read

// The tables keep their order, and the columns are as level as that allows.
Strip in_two_columns(std::span<const Block> blocks, Typesetter& typesetter) {
  std::vector<const Table*> all;
  for (const Block& block : blocks) all.push_back(&std::get<Table>(block));
  std::vector<Strips> tables;
  double total = 0;
  for (const Table* table : all) {
    tables.push_back(typesetter.table(*table, all, kColumn));
    tables.back().push_back({kGap});
    total += height_of(tables.back());
  }
  Strips left;
  Strips right;
  for (const Strips& table : tables) {
    append(right.empty() && height_of(left) + height_of(table) / 2 <= total / 2 ? left : right, table);
  }
  return {std::max(height_of(left), height_of(right)), [left, right](Vec2 at) {
            draw_strips(left, at);
            draw_strips(right, at + Vec2{kColumn + kGutter, 0});
          }};
}

}  // namespace

Strips data_sheet_strips(const Report& report, PdfSurface& surface, double page_height) {
  const std::span<const Block> blocks(report.blocks);
  const auto quantities = std::ranges::find_if(blocks, is_quantities);
  const auto notes = std::find_if_not(quantities, blocks.end(), is_quantities);
  const auto sequel = std::find_if(notes, blocks.end(), is_beyond_data_sheet);
  const auto& picture = std::get<Figure>(*(quantities - 1));
  Strips strips;
  for (const double scale : {0.95, 0.9, 0.85, 0.8, 0.76}) {
    Typesetter typesetter(surface, page_height, scale);
    strips = typesetter.title(report);
    append(strips, typesetter.blocks({blocks.begin(), quantities - 1}));
    Strips below{{kGap}, in_two_columns({quantities, notes}, typesetter)};
    append(below, typesetter.blocks({notes, sequel}));
    const double room = page_height - height_of(strips) - height_of(below) - 1;
    append(strips, typesetter.figure(picture, room, kLeastPicture));
    append(strips, below);
    // Mohr's circle shows nothing that the tables do not.
    for (const Block& block : std::span(sequel, blocks.end())) {
      const auto* figure = std::get_if<Figure>(&block);
      if (figure == nullptr || figure->role != Figure::Role::mohr_circle)
        append(strips, typesetter.blocks({&block, 1}));
    }
    if (room >= kGoodPicture * picture.height) break;
  }
  return strips;
}

}  // namespace guldin
