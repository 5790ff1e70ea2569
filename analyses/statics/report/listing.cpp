#include "analyses/statics/report/listing.hpp"

#include <fmt/core.h>

namespace guldin {

std::string StaticsPage::components(const Vec3& vector, const Dimension& dimension) const {
  if (std::isnan(vector.x)) return "";
  const auto text = [&](int i) { return style().cell({vector[i], dimension}, 1e-12 * norm(vector)).text; };
  return plane_ ? fmt::format("({}, {})", text(0), text(1)) : fmt::format("({}, {}, {})", text(0), text(1), text(2));
}

Unit listing_unit(const NumberStyle& style, const Dimension& dimension) {
  if (dimension == kStress) return style.stress_unit();
  return {style.units().symbol(dimension), style.units().size(dimension)};
}

Unit displacement_unit(const NumberStyle& style) {
  return unit_of(style.units().length.symbol.ends_with('m') ? "mm" : "in", kLength);
}

Column column_in(const Unit& unit, const ResultSpec& spec) {
  return {std::string(spec.symbol) + (unit.symbol.empty() ? "" : " (" + unit.symbol + ")"), true,
          std::string(spec.meaning)};
}

void drop_empty_columns(Table& table) {
  for (std::size_t i = table.columns.size(); i-- > 0;) {
    const auto is_empty = [i](const Row& row) { return row.cells[i].text.empty(); };
    if (table.columns[i].numeric || !std::ranges::all_of(table.rows, is_empty)) continue;
    const auto offset = static_cast<std::ptrdiff_t>(i);
    table.columns.erase(table.columns.begin() + offset);
    for (Row& row : table.rows) row.cells.erase(row.cells.begin() + offset);
  }
}

}  // namespace guldin
