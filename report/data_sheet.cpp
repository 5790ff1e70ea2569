#include "report/data_sheet.hpp"

#include <algorithm>

#include "report/basis.hpp"
#include "report/pages.hpp"

namespace guldin {
namespace {

constexpr std::size_t kShortListing = 8;  // rows

bool is_figure(const Block& block) { return std::holds_alternative<Figure>(block); }

bool is_long(const Block& block) {
  const auto* table = std::get_if<Table>(&block);
  return table != nullptr && table->rows.size() > kShortListing;
}

// The inputs that the pages lack, the conventions and the sources.
std::vector<Block> basis_of(const Presentation& presentation, const Results& results, const DocumentOptions& options,
                            const std::vector<Block>& pages) {
  Document basis;
  for (const Presenter& presenter : presentation.presenters) {
    if (presenter.inputs != nullptr) presenter.inputs(results, style_of(results, options), basis);
  }
  const auto title_of = [](const Block& block) {
    const auto* table = std::get_if<Table>(&block);
    return table != nullptr ? table->title : std::string();
  };
  std::erase_if(basis.blocks, [&](const Block& block) {
    return !title_of(block).empty() && std::ranges::count(pages, title_of(block), title_of) > 0;
  });
  basis.blocks.emplace_back(Note{units_of(results) + " " + signs_of(presentation, results, options.negative_products)});
  basis.blocks.emplace_back(sources_table(results));
  return std::move(basis.blocks);
}

}  // namespace

bool is_quantities(const Block& block) {
  const auto* table = std::get_if<Table>(&block);
  return table != nullptr && table->kind == Table::Kind::quantities;
}

bool is_beyond_data_sheet(const Block& block) { return is_figure(block) || is_long(block); }

std::optional<std::vector<Block>> data_sheet_of(const Presentation& presentation, const Results& results,
                                                const DocumentOptions& options) {
  if (results.topics.size() != 1) return std::nullopt;
  const auto has_chapters = [&](const Presenter& presenter) {
    return presenter.model != nullptr && std::ranges::count(presenter.kinds, results.topics[0].kind) > 0;
  };
  if (std::ranges::any_of(presentation.presenters, has_chapters)) return std::nullopt;
  std::vector<Block> blocks = pages_of(presentation, results, results.topics, options).blocks;
  if (std::ranges::none_of(blocks, is_quantities) || std::ranges::none_of(blocks, is_figure)) return std::nullopt;
  const std::vector<Block> basis = basis_of(presentation, results, options, blocks);
  const Table warnings = warnings_table(results.warnings.list());
  if (!warnings.rows.empty()) blocks.insert(blocks.begin(), warnings);
  const auto is_heading = [](const Block& block) { return std::holds_alternative<Heading>(block); };
  const auto picture = std::stable_partition(blocks.begin(), blocks.end(), is_heading);
  const auto figure = std::find_if(picture, blocks.end(), is_figure);
  std::rotate(picture, figure, figure + 1);
  const auto rest = std::stable_partition(picture + 1, blocks.end(), is_quantities);
  std::for_each(picture + 1, rest, [](Block& block) {
    for (Row& row : std::get<Table>(block).rows) row.cells[kAlsoColumn] = {};
  });
  // What follows a long table explains it, and so stays with it.
  const auto first_long = std::find_if(rest, blocks.end(), is_long);
  const auto sequel = std::stable_partition(rest, first_long, [](const Block& block) { return !is_figure(block); });
  blocks.insert(sequel, basis.begin(), basis.end());
  return blocks;
}

}  // namespace guldin
