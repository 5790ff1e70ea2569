// RFC 4180, in UTF-8.
#include <fmt/format.h>

#include <iomanip>
#include <sstream>

#include "core/text.hpp"
#include "report/export/exports.hpp"
#include "report/export/sheets.hpp"
#include "report/export/spelling.hpp"

namespace guldin {
namespace {

// Without it Excel guesses a code page, and garbles the units.
constexpr std::string_view kByteOrderMark = "\xEF\xBB\xBF";

// Quotes alone do not keep a spreadsheet from running a formula; an apostrophe does.
std::string text_field(std::string_view text) {
  if (text.empty()) return {};
  const bool looks_like_formula = trimmed(text).find_first_of("=+-@") == 0;
  std::ostringstream field;
  field << std::quoted((looks_like_formula ? "'" : "") + std::string(text), '"', '"');
  return field.str();
}

std::string value_field(const ResultEntry::Content& content) {
  if (const auto* number = std::get_if<double>(&content)) return exact_text(*number);
  if (const auto* truth = std::get_if<bool>(&content)) return *truth ? "true" : "false";
  if (const auto* text = std::get_if<std::string>(&content)) return text_field(*text);
  return {};
}

std::string head_of(std::span<const std::string_view> titles) {
  return fmt::format("{}{}", kByteOrderMark, fmt::join(titles, ","));
}

}  // namespace

std::string to_csv(std::span<const Results> results, std::span<const ResultSpec> specs) {
  const Sheet sheet = results.size() > 1 ? batch_sheet(results, specs) : values_sheet(results, specs);
  const SheetRow& titles = sheet.rows.front();
  const std::span<const std::string_view> own =
      results.size() > 1 ? std::span<const std::string_view>(kBatchColumns) : kEntryColumns;
  std::string csv = head_of(own);
  for (const SheetRow& row : sheet.rows) {
    for (std::size_t i = &row == &titles ? own.size() : 0; i < titles.size(); ++i)
      csv += (i > 0 ? "," : "") + (i < row.size() ? value_field(row[i]) : "");
    csv += "\r\n";
  }
  return csv;
}

bool is_own_csv(std::string_view start) {
  return start.starts_with(head_of(kEntryColumns) + "\r\n") || start.starts_with(head_of(kBatchColumns));
}

}  // namespace guldin
