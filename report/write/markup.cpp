#include "report/write/markup.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/right_to_left.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

constexpr Colour kFailed = 0xb3261e;
constexpr Colour kCaution = 0x8a5a00;

// The bytes of the control character that starts the text, or 0: C0, DEL, C1, a separator of lines or paragraphs,
// U+FFFE or U+FFFF.
std::size_t control_length(std::string_view text) {
  const auto byte = [text](std::size_t i) { return static_cast<unsigned char>(text[i]); };
  if (byte(0) < ' ' || byte(0) == 0x7F) return 1;
  if (byte(0) == 0xC2 && byte(1) < 0xA0) return 2;
  const std::string_view three = text.substr(0, 3);
  return three == "\u2028" || three == "\u2029" || three == "\xEF\xBF\xBE" || three == "\xEF\xBF\xBF" ? 3 : 0;
}

}  // namespace

std::string without_controls(std::string_view text) {
  const std::string valid = valid_utf8(text);
  std::string clean;
  for (std::string_view rest = valid; !rest.empty();) {
    const std::size_t control = control_length(rest);
    clean += control > 0 ? ' ' : rest.front();
    rest.remove_prefix(std::max<std::size_t>(control, 1));
  }
  return clean;
}

std::string printable(std::string_view text) { return with_names_isolated(without_controls(text)); }

std::string xml_text(std::string_view text) { return xml_data(printable(text)); }

std::string xml_data(std::string_view text) {
  std::string safe;
  for (const char c : without_controls(text)) {
    switch (c) {
      case '&':
        safe += "&amp;";
        break;
      case '<':
        safe += "&lt;";
        break;
      case '>':
        safe += "&gt;";
        break;
      case '"':
        safe += "&quot;";
        break;
      default:
        safe += c;
    }
  }
  return safe;
}

std::string hex_colour(Colour colour) { return fmt::format("#{:06x}", colour); }

std::string numbered_caption(const Figure& figure, int number) {
  return fmt::format("Figure {}{}{}", number, figure.caption.empty() ? "" : ". ", figure.caption);
}

std::vector<std::size_t> shown_columns(const Table& table) {
  std::vector<std::size_t> shown;
  for (std::size_t i = 0; i < table.columns.size(); ++i) {
    if (std::ranges::any_of(table.rows, [i](const Row& row) { return !row.cells[i].text.empty(); })) shown.push_back(i);
  }
  return shown;
}

bool shows_titles(const Table& table) {
  return table.kind == Table::Kind::listing &&
         std::ranges::any_of(table.columns, [](const Column& column) { return !column.title.empty(); });
}

std::optional<Colour> signal_colour(const Row& row, std::size_t column) {
  if (column > 0) return std::nullopt;
  if (row.path.starts_with("check.")) return row.cells[0].text == "passed" ? ink::kGreen : kFailed;
  return row.path == "warnings" ? std::optional(kCaution) : std::nullopt;
}

}  // namespace guldin
