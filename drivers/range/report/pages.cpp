#include <cmath>

#include "drivers/range/range.hpp"
#include "report/presenter.hpp"

namespace guldin {
namespace {

std::string limit_text(const RangeResult::End& end) {
  if (std::isnan(end.at.value)) return "no equilibrium";
  return end.limit.empty() ? "not searched" : end.limit;
}

void add_ranges(const Results& results, const NumberStyle& style, Document& document) {
  Table table{Table::Kind::listing,
              "Ranges in which equilibrium holds",
              {{"Parameter"}, {"From", true}, {"To", true}, {"Unit"}, {"Below it"}, {"Above it"}},
              {}};
  for (const auto& [topic, range] : results.all<RangeResult>()) {
    table.rows.push_back({{{topic->name},
                           style.cell(range->low.at),
                           style.cell(range->high.at),
                           {style.units().symbol(range->low.at.dimension)},
                           {limit_text(range->low)},
                           {limit_text(range->high)}},
                          topic->path()});
  }
  if (!table.rows.empty()) document.blocks.emplace_back(std::move(table));
}

}  // namespace

Presenter range_presenter() { return {.summary = add_ranges}; }

}  // namespace guldin
