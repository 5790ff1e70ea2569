#include "report/write/html.hpp"

#include <fmt/core.h>

#include <numeric>

#include "report/write/markup.hpp"
#include "report/write/svg.hpp"

namespace guldin {
namespace {

constexpr std::string_view kStyle = R"(
body { font: 14px/1.45 system-ui, "DejaVu Sans", sans-serif; color: #1a1a1a; background: #fff;
  max-width: 60em; margin: 2em auto; padding: 0 1em; overflow-wrap: break-word; print-color-adjust: exact }
h1, h2, caption { color: #12395b; break-after: avoid }
h1 { font-size: 1.9em; border-bottom: 3px solid; margin: 0 0 .6em }
h2 { font-size: 1.3em; border-bottom: 1px solid; margin: 1.6em 0 .6em }
article + article { margin-top: 4em; break-before: page }
.table { overflow-x: auto; margin: 1em 0 }
table { border-collapse: collapse; width: 100%; font-variant-numeric: tabular-nums }
caption { text-align: left; font-weight: bold; padding-bottom: .25em }
th, td { text-align: left; padding: .15em .6em; vertical-align: top }
th { background: #dde5ec; vertical-align: bottom }
tbody { border-top: 1px solid #12395b; border-bottom: 1px solid #ccc }
tbody tr:nth-child(even) { background: #f3f6f9 }
tr, figure, .quantities { break-inside: avoid }
.number { text-align: right }
td.number, td.signal { white-space: nowrap }
.signal { font-weight: bold }
.quantities td:nth-child(-n+4) { width: 13%; white-space: nowrap }
.quantities td:nth-child(2) { font-weight: bold }
.quantities td:nth-child(3) { width: 9% }
.quantities td:nth-child(4) { width: 19%; color: #555 }
.labelled td:first-child { width: 13%; white-space: nowrap }
.labelled td:last-child { overflow-wrap: anywhere }
figure { margin: 1.5em 0; text-align: center }
figure svg { max-width: 100%; height: auto }
figcaption { color: #555; font-size: .92em }
@media screen { figure svg { zoom: 1.25 } }
@media print { body { font-size: 8.5pt; max-width: none; margin: 0; padding: 0 } .table { overflow: visible } }
)";

std::string cell_html(const Table& table, const Row& row, std::size_t column) {
  std::string attributes = table.columns[column].numeric ? R"( class="number")" : "";
  if (const std::optional<Colour> colour = signal_colour(row, column)) {
    attributes = fmt::format(R"( class="signal" style="color: {}")", hex_colour(*colour));
  }
  return fmt::format("<td{}>{}</td>", attributes, xml_text(row.cells[column].text));
}

std::string table_html(const Table& table) {
  std::vector<std::size_t> columns = shown_columns(table);
  std::string_view kind = shows_titles(table) ? "listing" : "labelled";
  if (table.kind == Table::Kind::quantities) {  // they keep empty columns, so that all of them line up
    kind = "quantities";
    columns.resize(table.columns.size());
    std::iota(columns.begin(), columns.end(), 0);
  }
  std::string text = fmt::format("<div class=\"table\"><table class=\"{}\">\n", kind);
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
  for (const Row& row : table.rows) {
    text += "<tr>";
    for (const std::size_t i : columns) text += cell_html(table, row, i);
    text += "</tr>\n";
  }
  return text + "</tbody></table></div>\n";
}

std::string article(const Report& report) {
  std::string text = "<article>\n<h1>" + xml_text(report.title) + "</h1>\n";
  int figures = 0;
  for (const Block& block : report.blocks) {
    if (const auto* heading = std::get_if<Heading>(&block)) text += "<h2>" + xml_text(heading->text) + "</h2>\n";
    if (const auto* note = std::get_if<Note>(&block)) text += "<p>" + xml_text(note->text) + "</p>\n";
    if (const auto* table = std::get_if<Table>(&block)) text += table_html(*table);
    if (const auto* figure = std::get_if<Figure>(&block)) {
      text += fmt::format("<figure>\n{}<figcaption>{}</figcaption>\n</figure>\n", to_svg(*figure),
                          xml_text(numbered_caption(*figure, ++figures)));
    }
  }
  return text + "</article>\n";
}

}  // namespace

std::string to_html(std::span<const Report> reports, Paper paper) {
  std::string text =
      fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<meta name="generator" content="{}"/>
<title>{}</title>
<style>{}@page {{ size: {}; margin: 17mm }}
</style>
</head>
<body>
)",
                  program_name(), xml_text(reports.front().title), kStyle, paper == Paper::a4 ? "A4" : "letter");
  for (const Report& report : reports) text += article(report);
  return text + "</body>\n</html>\n";
}

}  // namespace guldin
