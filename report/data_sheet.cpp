#include "report/data_sheet.hpp"

#include <algorithm>

namespace guldin {
namespace {

constexpr std::size_t kShortListing = 8;  // rows

bool is_figure(const Block& block) { return std::holds_alternative<Figure>(block); }

bool is_long(const Block& block) {
  const auto* table = std::get_if<Table>(&block);
  return table != nullptr && table->rows.size() > kShortListing;
}

}  // namespace

bool is_quantities(const Block& block) {
  const auto* table = std::get_if<Table>(&block);
  return table != nullptr && table->kind == Table::Kind::quantities;
}

bool is_beyond_data_sheet(const Block& block) { return is_figure(block) || is_long(block); }

bool suits_data_sheet(const Results& results, const Document& document) {
  const std::vector<Block>& blocks = document.blocks;
  return results.topics.size() == 1 && std::ranges::any_of(blocks, is_quantities) &&
         std::ranges::any_of(blocks, is_figure);
}

std::vector<Block> data_sheet_of(std::vector<Block> blocks, std::vector<Block> basis) {
  const auto is_heading = [](const Block& block) { return std::holds_alternative<Heading>(block); };
  const auto picture = std::stable_partition(blocks.begin(), blocks.end(), is_heading);
  const auto figure = std::find_if(picture, blocks.end(), is_figure);
  std::rotate(picture, figure, figure + 1);
  const auto rest = std::stable_partition(picture + 1, blocks.end(), is_quantities);
  std::for_each(picture + 1, rest, [](Block& block) {
    for (Row& row : std::get<Table>(block).rows) row.cells[3] = {};  // there is no room for a second unit
  });
  // What follows a long table explains it, and so stays with it.
  const auto first_long = std::find_if(rest, blocks.end(), is_long);
  const auto sequel = std::stable_partition(rest, first_long, [](const Block& block) { return !is_figure(block); });
  blocks.insert(sequel, std::make_move_iterator(basis.begin()), std::make_move_iterator(basis.end()));
  return blocks;
}

}  // namespace guldin
