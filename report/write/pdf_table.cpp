#include "report/write/pdf_table.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "report/write/markup.hpp"

namespace guldin {
namespace {

constexpr double kFontSize = 7.5;
constexpr double kSmallFontSize = 6.5;
constexpr double kPadding = 4;        // to each side of a cell
constexpr double kMostSlack = 26;     // added to a column where there is room
constexpr double kLongestWord = 110;  // a longer one may be broken
constexpr Colour kAside = 0x555555;

Font font_of(const Table& table, const Row& row, std::size_t column, double size) {
  if (const std::optional<Colour> colour = signal_colour(row, column)) return {size, true, *colour};
  const bool quantities = table.kind == Table::Kind::quantities;
  return {size, quantities && column == 1, quantities && column == 3 ? kAside : ink::kBlack};
}

// Numbers keep away from text to their right, unless it is their unit.
double clearance(const Table& table, std::size_t column) {
  if (column + 1 == table.columns.size()) return 0;
  const Column& next = table.columns[column + 1];
  return next.numeric || next.title == "Unit" ? 0 : kMostSlack / 2;
}

// The widths that a column needs at kFontSize, padding included; 0 if it is empty.
struct ColumnWidths {
  double least = 0;
  double whole = 0;  // with no cell wrapped

  void add(const std::string& text, const Font& font, bool may_wrap, PdfSurface& surface) {
    const double width = surface.width(text, font) + 2 * kPadding;
    whole = std::max(whole, width);
    if (!may_wrap) least = std::max(least, width);
    if (width <= least) return;
    for (const std::string_view word : split(text, ' ')) {
      least = std::max(least, std::min(surface.width(std::string(word), font), kLongestWord) + 2 * kPadding);
    }
  }
};

std::vector<ColumnWidths> needs_of(std::span<const Table* const> tables, PdfSurface& surface) {
  std::vector<ColumnWidths> needs(tables.front()->columns.size());
  for (const Table* table : tables) {
    for (const std::size_t i : shown_columns(*table)) {
      for (const Row& row : table->rows) {
        const std::string& text = row.cells[i].text;
        const bool is_number = table->columns[i].numeric || text.starts_with('(');
        needs[i].add(text, font_of(*table, row, i, kFontSize), !is_number || text.size() > 40, surface);
      }
      if (!shows_titles(*table)) continue;
      needs[i].add(table->columns[i].title, {kFontSize, true}, true, surface);
    }
  }
  return needs;
}

// The widest columns give way first: none is wider than `cap`, unless it must be.
double capped(const ColumnWidths& need, double cap) { return std::max(need.least, std::min(need.whole, cap)); }

double total(const std::vector<ColumnWidths>& needs, double cap) {
  double sum = 0;
  for (const ColumnWidths& need : needs) sum += capped(need, cap);
  return sum;
}

std::vector<double> shared_out(const std::vector<ColumnWidths>& needs, double width) {
  double cap = 0;
  for (int halvings = 0; halvings < 24; ++halvings) {
    const double step = std::ldexp(width, -halvings);
    if (total(needs, cap + step) <= width) cap += step;
  }
  const auto shown = std::ranges::count_if(needs, [](const ColumnWidths& need) { return need.whole > 0; });
  const double slack = std::clamp((width - total(needs, cap)) / std::max(1.0, 1.0 * shown), 0.0, kMostSlack);
  std::vector<double> widths;
  widths.reserve(needs.size());
  for (const ColumnWidths& need : needs) widths.push_back(need.whole > 0 ? capped(need, cap) + slack : 0);
  return widths;
}

}  // namespace

FittedTable fit_table(const Table& table, std::span<const Table* const> alike, double width, double most_scale,
                      PdfSurface& surface) {
  const std::vector<ColumnWidths> needs = needs_of(alike, surface);
  // A crowded table reads better in smaller type than in narrow columns.
  const double crowded = std::clamp(width / total(needs, kLongestWord), kSmallFontSize / kFontSize, 1.0);
  const double scale = std::min({most_scale, crowded, width / total(needs, 0)});
  const std::vector<double> widths = shared_out(needs, width / scale);
  FittedTable fitted{{}, {}, kFontSize * scale, width};

  const auto fit_row = [&](const auto& text_at, const auto& font_at) {
    FittedRow row;
    double left = 0;
    for (std::size_t i = 0; i < widths.size(); ++i) {
      if (widths[i] == 0) continue;
      const bool numeric = table.columns[i].numeric;
      const Font font = font_at(i);
      const double right = widths[i] - kPadding - std::clamp(widths[i] - needs[i].whole, 0.0, clearance(table, i));
      row.cells.push_back({surface.lines(text_at(i), font, scale * (widths[i] - 2 * kPadding)), font,
                           scale * (left + (numeric ? right : kPadding)), numeric});
      row.lines = std::max(row.lines, row.cells.back().lines.size());
      left += widths[i];
    }
    return row;
  };
  if (shows_titles(table)) {
    const Font bold{fitted.font_size, true};
    fitted.head = fit_row([&](std::size_t i) { return table.columns[i].title; }, [&](std::size_t) { return bold; });
  }
  for (const Row& row : table.rows) {
    fitted.rows.push_back(fit_row([&](std::size_t i) { return row.cells[i].text; },
                                  [&](std::size_t i) { return font_of(table, row, i, fitted.font_size); }));
  }
  for (const double unscaled : widths) fitted.column_widths.push_back(scale * unscaled);
  return fitted;
}

}  // namespace guldin
