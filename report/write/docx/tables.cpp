#include "report/write/docx/tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "report/write/docx/styles.hpp"
#include "report/write/docx/wordml.hpp"
#include "report/write/markup.hpp"
#include "report/write/page.hpp"
#include "report/write/pdf_table.hpp"

namespace guldin {
namespace {

using wordml::paragraph;
using wordml::run;
using wordml::twips;

constexpr std::size_t kMostColumns = 63;  // that Word opens
constexpr std::size_t kFieldsInRow = 3;
constexpr double kPadding = 4;       // to each side of a cell
constexpr double kFullWidth = 5000;  // in fiftieths of a percent

// Columns in proportion to their widths.
struct Grid {
  std::vector<double> widths;
  double total = std::accumulate(widths.begin(), widths.end(), 0.0);

  [[nodiscard]] std::string cell(std::size_t column, std::string_view paragraphs,
                                 std::string_view properties = {}) const {
    return fmt::format(R"(<w:tc><w:tcPr><w:tcW w:w="{:.0f}" w:type="pct"/>{}</w:tcPr>{}</w:tc>)",
                       kFullWidth * widths[column] / total, properties, paragraphs);
  }

  [[nodiscard]] std::string table(std::string_view style, double width, double padding, bool has_head,
                                  std::string_view rows) const {
    constexpr unsigned kFirstRow = 0x20;
    constexpr unsigned kNoColumnBands = 0x400;
    std::string columns;
    for (const double own : widths) columns += fmt::format(R"(<w:gridCol w:w="{}"/>)", twips(width * own / total));
    return fmt::format(R"(<w:tbl><w:tblPr><w:tblStyle w:val="{0}"/><w:tblW w:w="{1}" w:type="pct"/><w:tblCellMar>)"
                       R"(<w:left w:w="{2}" w:type="dxa"/><w:right w:w="{2}" w:type="dxa"/></w:tblCellMar>)"
                       R"(<w:tblLook w:val="{3:04X}"/></w:tblPr><w:tblGrid>{4}</w:tblGrid>{5}</w:tbl>)",
                       style, kFullWidth, twips(padding), kNoColumnBands | (has_head ? kFirstRow : 0), columns, rows);
  }
};

std::string row_of(std::string_view cells, std::string_view properties) {
  return fmt::format("<w:tr><w:trPr>{}</w:trPr>{}</w:tr>", properties, cells);
}

// Only what differs from the table's styles.
std::string run_properties(const Font& font, bool is_head, double scale) {
  std::string properties = font.bold && !is_head ? R"(<w:rStyle w:val="Strong"/>)" : "";
  if (font.colour != ink::kBlack) properties += fmt::format(R"(<w:color w:val="{:06X}"/>)", font.colour);
  if (scale < 1) {
    const double half_points = std::max(2.0, std::floor(2 * kDocxTableFontSize * scale));
    properties += fmt::format(R"(<w:sz w:val="{0}"/><w:szCs w:val="{0}"/>)", half_points);
  }
  return properties;
}

}  // namespace

std::string docx_table(const Table& table, std::span<const Table* const> alike, double width, PdfSurface& ruler) {
  if (shown_columns(table).empty()) return {};
  const double usual_size = Font{}.size;
  const FittedTable fitted = fit_table(table, alike, width * usual_size / kDocxTableFontSize, 1, ruler);
  const double scale = fitted.font_size / usual_size;
  std::vector<std::size_t> columns;
  std::vector<double> widths;
  for (std::size_t i = 0; i < fitted.column_widths.size(); ++i) {
    if (fitted.column_widths[i] == 0) continue;
    columns.push_back(i);
    widths.push_back(fitted.column_widths[i]);
  }
  if (columns.size() > kMostColumns) {
    throw Refusal("cannot-write", fmt::format("a table has {} columns, and Word takes {}; write .xlsx or .pdf instead",
                                              columns.size(), kMostColumns));
  }
  const Grid grid{widths};

  // `row` is null for the head.
  const auto row_text = [&](const Row* row, const FittedRow& fit, bool keep_with_next) {
    std::string cells;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      const std::string& text = row == nullptr ? table.columns[columns[i]].title : row->cells[columns[i]].text;
      const std::string properties = fmt::format("{}{}", keep_with_next ? "<w:keepNext/>" : "",
                                                 fit.cells[i].flush_right ? R"(<w:jc w:val="right"/>)" : "");
      cells += grid.cell(
          i, paragraph("TableText", run(text, run_properties(fit.cells[i].font, row == nullptr, scale)), properties));
    }
    return row_of(cells, fmt::format("{}{}", fit.lines <= kTallRow ? "<w:cantSplit/>" : "",
                                     row == nullptr ? "<w:tblHeader/>" : ""));
  };
  std::string rows = shows_titles(table) ? row_text(nullptr, fitted.head, true) : "";
  const std::size_t count = table.rows.size();
  for (std::size_t i = 0; i < count; ++i) {
    rows += row_text(&table.rows[i], fitted.rows[i], i + 1 < count && stays_with_next(i, count));
  }
  return grid.table("ReportTable", width, kPadding * scale, shows_titles(table), rows);
}

std::string docx_title_block(const Report& report, const std::string& logo, double width) {
  const auto fields = report.title_block.fields(!report.is_data_sheet);
  if (fields.empty()) return logo.empty() ? "" : paragraph("Normal", logo, R"(<w:jc w:val="right"/>)");
  const std::size_t across = std::min(fields.size(), kFieldsInRow);
  const Grid grid{std::vector<double>(across + (logo.empty() ? 0 : 1), 1.0)};
  std::string rows;
  for (std::size_t first = 0; first < fields.size(); first += across) {
    std::string cells;
    for (std::size_t i = 0; i < across; ++i) {
      const auto [label, text] = first + i < fields.size() ? fields[first + i] : decltype(fields)::value_type{};
      cells += grid.cell(i, paragraph("FieldLabel", run(label)) + paragraph("FieldText", run(text)));
    }
    if (!logo.empty()) {
      cells += grid.cell(
          across, paragraph("TableText", first == 0 ? logo : "", R"(<w:jc w:val="center"/>)"),
          fmt::format(R"(<w:vMerge w:val="{}"/><w:vAlign w:val="center"/>)", first == 0 ? "restart" : "continue"));
    }
    rows += row_of(cells, "<w:cantSplit/>");
  }
  return grid.table("TableGrid", width, kPadding, false, rows);
}

}  // namespace guldin
