#include "report/write/markdown.hpp"

#include <fmt/core.h>

#include "core/text.hpp"
#include "report/export/base64.hpp"
#include "report/write/markup.hpp"
#include "report/write/svg.hpp"

namespace guldin {
namespace {

bool is_letter_or_digit(char c) { return (c >= '0' && c <= '9') || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

std::string escaped(std::string_view raw) {
  const std::string text(trimmed(printable(raw)));
  std::string safe;
  for (std::size_t i = 0; i < text.size(); ++i) {
    // Within a word, "_" is no emphasis.
    const bool inner = i > 0 && is_letter_or_digit(text[i - 1]) && is_letter_or_digit(text[i + 1]);
    if (std::string_view("\\`*[]<>|&#~$").find(text[i]) != std::string_view::npos || (text[i] == '_' && !inner)) {
      safe += '\\';
    }
    safe += text[i];
  }
  return safe;
}

// At the start of a line, "- " and "1. " would begin a list.
std::string paragraph(std::string_view raw) {
  std::string text = escaped(raw);
  const std::size_t mark = text.find_first_not_of("0123456789");
  const std::string_view marks = mark == 0 ? "-+" : ".)";
  if (mark != std::string::npos && marks.find(text[mark]) != std::string_view::npos) text.insert(mark, "\\");
  return text + "\n\n";
}

std::string table_text(const Table& table) {
  const std::vector<std::size_t> columns = shown_columns(table);
  std::string text = escaped(table.title).empty() ? "" : "**" + escaped(table.title) + "**\n\n";
  if (columns.empty()) return text;
  for (const std::size_t i : columns) text += "| " + escaped(table.columns[i].title) + ' ';
  text += "|\n";
  for (const std::size_t i : columns) text += table.columns[i].numeric ? "|--:" : "|---";
  text += "|\n";
  for (const Row& row : table.rows) {
    for (const std::size_t i : columns) text += "| " + escaped(row.cells[i].text) + ' ';
    text += "|\n";
  }
  return text + '\n';
}

std::string title_block_text(const Report& report) {
  Table table{Table::Kind::listing, "", {}, {{}}};
  for (const auto& [label, text] : report.title_block.fields(false)) {
    table.columns.push_back({std::string(label)});
    table.rows[0].cells.push_back({text});
  }
  return table_text(table);
}

}  // namespace

std::string to_markdown(std::span<const Report> reports) {
  std::string text;
  std::string images;
  int image = 0;
  for (const Report& report : reports) {
    text += "# " + escaped(report.title) + "\n\n";
    if (const std::optional<Logo>& logo = report.title_block.logo) {
      text += fmt::format("![Logo][image-{}]\n\n", ++image);
      images += fmt::format("[image-{}]: data:image/png;base64,{}\n", image, base64(logo->png));
    }
    text += title_block_text(report);
    std::string_view topic_mark = "## ";
    int figures = 0;
    for (const Block& block : report.blocks) {
      if (const auto* heading = std::get_if<Heading>(&block)) {
        text += fmt::format("{}{}\n\n", heading->is_chapter ? "## " : topic_mark, escaped(heading->text));
        if (heading->is_chapter) topic_mark = "### ";
      }
      if (const auto* note = std::get_if<Note>(&block)) text += paragraph(note->text);
      if (const auto* table = std::get_if<Table>(&block)) text += table_text(*table);
      if (const auto* figure = std::get_if<Figure>(&block)) {
        text += fmt::format("![Figure {}][image-{}]\n\n", ++figures, ++image);
        text += paragraph(numbered_caption(*figure, figures));
        images += fmt::format("[image-{}]: data:image/svg+xml;base64,{}\n", image, base64(to_svg(*figure)));
      }
    }
  }
  return text + images;
}

}  // namespace guldin
