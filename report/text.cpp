#include "report/text.hpp"

#include <algorithm>

#include "core/text.hpp"
#include "report/write/markup.hpp"

namespace guldin {
namespace {

constexpr std::size_t kLineWidth = 100;

std::string wrapped(std::string_view paragraph) {
  const std::string clean = printable(paragraph);
  std::string text;
  std::size_t used = 0;
  for (const std::string_view word : split(clean, ' ')) {
    if (!text.empty()) text += used + display_width(word) > kLineWidth ? '\n' : ' ';
    if (text.ends_with('\n')) used = 0;
    text += word;
    used += display_width(word) + 1;
  }
  return text + '\n';
}

using Widths = std::vector<std::size_t>;

// A column with nothing in it stays at the width 0, and is left out.
void widen(Widths& widths, const Table& table) {
  widths.resize(std::max(widths.size(), table.columns.size()));
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    for (const Row& row : table.rows) widths[i] = std::max(widths[i], display_width(row.cells[i].text));
    if (widths[i] > 0 && table.kind == Table::Kind::listing) {
      widths[i] = std::max(widths[i], display_width(table.columns[i].title));
    }
  }
}

std::string line(const Table& table, const Widths& widths, const std::vector<Cell>& cells) {
  std::string text;
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (widths[i] == 0) continue;
    const std::string padding(widths[i] - display_width(cells[i].text), ' ');
    text += "  " + (table.columns[i].numeric ? padding + printable(cells[i].text) : printable(cells[i].text) + padding);
  }
  text.erase(text.find_last_not_of(' ') + 1);
  return text + '\n';
}

std::string table_text(const Table& table, Widths widths) {
  std::string text = table.title.empty() ? "" : printable(table.title) + '\n';
  if (table.kind == Table::Kind::listing) {
    widths.clear();
    widen(widths, table);
    std::vector<Cell> titles;
    for (const Column& column : table.columns) titles.push_back({column.title});
    text += line(table, widths, titles);
  }
  for (const Row& row : table.rows) text += line(table, widths, row.cells);
  return text;
}

}  // namespace

std::string to_text(const Document& document) {
  Widths of_quantities;  // all their tables line up
  for (const Block& block : document.blocks) {
    const auto* table = std::get_if<Table>(&block);
    if (table != nullptr && table->kind == Table::Kind::quantities) widen(of_quantities, *table);
  }
  std::string text;
  bool after_heading = false;
  for (const Block& block : document.blocks) {
    if (!text.empty() && !after_heading) text += '\n';
    const auto* heading = std::get_if<Heading>(&block);
    after_heading = heading != nullptr;
    if (after_heading) text += printable(heading->text) + '\n' + std::string(display_width(heading->text), '=') + '\n';
    if (const auto* note = std::get_if<Note>(&block)) text += wrapped(note->text);
    if (const auto* table = std::get_if<Table>(&block)) text += table_text(*table, of_quantities);
  }
  if (!document.warnings.empty()) text += '\n';
  for (const Warning& warning : document.warnings) text += wrapped("Warning: " + warning.message);
  return text;
}

}  // namespace guldin
