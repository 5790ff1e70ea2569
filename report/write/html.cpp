#include "report/write/html.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <numeric>

#include "report/data_sheet.hpp"
#include "report/export/base64.hpp"
#include "report/head.hpp"
#include "report/pages.hpp"
#include "report/presenter.hpp"
#include "report/write/html_assets.hpp"
#include "report/write/html_viewer.hpp"
#include "report/write/markup.hpp"
#include "report/write/page.hpp"
#include "report/write/svg.hpp"

namespace guldin {
namespace {

constexpr std::size_t kLongestWholeText = 24;  // a longer cell may break within a word, rather than widen its table
constexpr double kLinesInFigure = 20;
constexpr double kLinesInPage = 50;

std::string cell_html(const Table& table, const Row& row, std::size_t column) {
  std::string attributes = table.columns[column].numeric ? R"( class="number")" : "";
  if (attributes.empty() && row.cells[column].text.size() > kLongestWholeText) attributes = R"( class="prose")";
  if (const std::optional<Colour> colour = signal_colour(row, column)) {
    attributes = fmt::format(R"( class="signal" style="color: {}")", hex_colour(*colour));
  }
  return fmt::format("<td{}>{}</td>", attributes, xml_text(row.cells[column].text));
}

std::string table_html(const Table& table, bool is_data_sheet) {
  std::vector<std::size_t> columns = shown_columns(table);
  std::string_view kind = shows_titles(table) ? "listing" : "labelled";
  if (table.kind == Table::Kind::quantities) {  // they keep empty columns, so that all of them line up
    kind = "quantities";
    columns.resize(table.columns.size());
    std::iota(columns.begin(), columns.end(), 0);
    if (is_data_sheet) std::erase(columns, kAlsoColumn);
  }
  std::string text =
      fmt::format("<div class=\"table\"><table class=\"{}\" style=\"--columns: {}\">\n", kind, columns.size());
  if (!table.title.empty()) text += "<caption>" + xml_text(table.title) + "</caption>\n";
  if (shows_titles(table)) {
    text += "<thead><tr>";
    for (const std::size_t i : columns) {
      text += fmt::format(R"(<th scope="col"{}>{}</th>)", table.columns[i].numeric ? R"( class="number")" : "",
                          xml_text(table.columns[i].title));
    }
    text += "</tr></thead>\n";
  }
  text += "<tbody>\n";
  for (std::size_t row = 0; row < table.rows.size(); ++row) {
    text += stays_with_next(row, table.rows.size()) ? "<tr>" : R"(<tr class="may-end-page">)";
    for (const std::size_t i : columns) text += cell_html(table, table.rows[row], i);
    text += "</tr>\n";
  }
  return text + "</tbody></table></div>\n";
}

std::string header_html(const Report& report) {
  std::string text = "<header>\n<div class=\"title\"><h1>" + xml_text(report.title) + "</h1>";
  if (const std::optional<Logo>& logo = report.title_block.logo) {
    text += fmt::format(R"(<img alt="Logo" src="data:image/png;base64,{}"/>)", base64(logo->png));
  }
  text += "</div>\n";
  std::string fields;
  for (const auto& [label, value] : report.title_block.fields(!report.is_data_sheet)) {
    fields += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>\n", label, xml_text(value));
  }
  return text + (fields.empty() ? "" : "<dl>\n" + fields + "</dl>\n") + "</header>\n";
}

double lines_of(const Block& block) {
  if (const auto* table = std::get_if<Table>(&block)) return 3 + static_cast<double>(table->rows.size());
  return std::holds_alternative<Figure>(block) ? kLinesInFigure : 2;
}

class Article {
 public:
  // The number keeps its links apart from those of the file's other reports.
  Article(const Report& report, std::size_t number)
      : report_(report),
        blocks_(report.blocks),
        number_(number),
        has_chapters_(std::ranges::any_of(blocks_, is_chapter)) {}

  [[nodiscard]] std::string html(const std::string& viewer) {
    const std::size_t opening = end_of_opening();
    std::string text = header_html(report_) + blocks_html(0, opening) + viewer;
    if (!report_.is_data_sheet) {
      return "<article>\n" + text + contents_html() + blocks_html(opening, blocks_.size()) + "</article>\n";
    }
    std::size_t sequel = opening;
    while (sequel < blocks_.size() && !is_beyond_data_sheet(blocks_[sequel])) ++sequel;
    text += blocks_html(opening, sequel) + "</div>\n";
    return "<article class=\"data-sheet\">\n<div class=\"first-page\">\n" + text + blocks_html(sequel, blocks_.size()) +
           "</article>\n";
  }

 private:
  [[nodiscard]] bool is_main_heading(std::size_t i) const {
    return has_chapters_ ? is_chapter(blocks_[i]) : std::holds_alternative<Heading>(blocks_[i]);
  }

  [[nodiscard]] bool is_in_columns(std::size_t i) const {
    return report_.is_data_sheet && i < blocks_.size() && is_quantities(blocks_[i]);
  }

  // What the reader comes for stands before the viewer and the contents: a verdict, or a data sheet's quantities.
  [[nodiscard]] std::size_t end_of_opening() const {
    for (std::size_t i = 1; i < blocks_.size(); ++i) {
      if (report_.is_data_sheet ? is_in_columns(i - 1) && !is_in_columns(i) : is_main_heading(i)) return i;
    }
    return blocks_.size();
  }

  [[nodiscard]] std::string anchor(std::size_t i) const { return fmt::format("heading-{}-{}", number_, i); }

  [[nodiscard]] std::string contents_html() const {
    std::string entries;
    int headings = 0;
    double lines = 0;
    for (std::size_t i = 0; i < blocks_.size(); ++i) {
      lines += lines_of(blocks_[i]);
      const auto* heading = std::get_if<Heading>(&blocks_[i]);
      if (heading == nullptr) continue;
      ++headings;
      entries += fmt::format("<li{}><a href=\"#{}\">{}</a></li>\n", is_main_heading(i) ? "" : R"( class="minor")",
                             anchor(i), xml_text(heading->text));
    }
    if (headings < 3 || lines <= kLongReport * kLinesInPage) return "";
    return "<nav aria-label=\"Contents\"><b>Contents</b><ul>\n" + entries + "</ul></nav>\n";
  }

  std::string block_html(std::size_t i) {
    const Block& block = blocks_[i];
    if (const auto* heading = std::get_if<Heading>(&block)) {
      return fmt::format("<h{0} id=\"{1}\">{2}</h{0}>\n", is_main_heading(i) ? 2 : 3, anchor(i),
                         xml_text(heading->text));
    }
    if (const auto* note = std::get_if<Note>(&block)) return "<p>" + xml_text(note->text) + "</p>\n";
    if (const auto* table = std::get_if<Table>(&block)) return table_html(*table, report_.is_data_sheet);
    const auto& figure = std::get<Figure>(block);
    return fmt::format("<figure{}>\n{}<figcaption>{}</figcaption>\n</figure>\n",
                       figure.role == Figure::Role::mohr_circle ? R"( class="mohr-circle")" : "", to_svg(figure),
                       xml_text(numbered_caption(figure, ++figures_)));
  }

  std::string blocks_html(std::size_t from, std::size_t to) {
    std::string text;
    for (std::size_t i = from; i < to; ++i) {
      if (is_in_columns(i) && (i == from || !is_in_columns(i - 1))) text += "<div class=\"columns\">\n";
      text += block_html(i);
      if (is_in_columns(i) && !is_in_columns(i + 1)) text += "</div>\n";
    }
    return text;
  }

  const Report& report_;
  const std::vector<Block>& blocks_;
  std::size_t number_;
  bool has_chapters_;
  int figures_ = 0;
};

}  // namespace

std::string to_html(std::span<const Report> reports, Paper paper, std::span<const ModelScene> scenes) {
  std::string body;
  bool has_viewer = false;
  for (std::size_t i = 0; i < reports.size(); ++i) {
    const std::string viewer = i < scenes.size() ? viewer_html(scenes[i]) : "";
    has_viewer = has_viewer || !viewer.empty();
    body += Article(reports[i], i).html(viewer);
  }
  if (has_viewer) body += fmt::format("<script type=\"module\">\n{}</script>\n", kViewerScript);
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<meta name="generator" content="{}"/>
<title>{}</title>
<style>
{}{}@page {{ size: {} }}
</style>
</head>
<body>
{}</body>
</html>
)",
                     program_name(), xml_text(reports.front().title), kReportStyle, has_viewer ? kViewerStyle : "",
                     paper == Paper::a4 ? "A4" : "letter", body);
}

std::string to_html(Output& output) {
  const std::span<const Report> reports = output.reports();
  std::vector<ModelScene> scenes(reports.size());
  for (std::size_t i = 0; i < scenes.size(); ++i) {
    if (output.drawing) output.drawing(i);
    const Results& results = output.results[i];
    const NumberStyle style = style_of(results, output.numbers);
    for (const Presenter& presenter : output.presentation.presenters) {
      if (presenter.view != nullptr) presenter.view(results, style, scenes[i]);
    }
  }
  if (output.drawing) output.drawing(std::nullopt);
  return to_html(reports, output.paper, scenes);
}

}  // namespace guldin
