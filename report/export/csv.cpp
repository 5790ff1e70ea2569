// RFC 4180, in UTF-8.
#include <iomanip>
#include <sstream>

#include "core/text.hpp"
#include "report/export/entries.hpp"
#include "report/export/exports.hpp"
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

}  // namespace

std::string to_csv(std::span<const Results> results, std::span<const ResultSpec> specs) {
  std::string csv(kByteOrderMark);
  for (const std::string_view column : kEntryColumns) {
    csv.append(column).append(column == kEntryColumns.back() ? "\r\n" : ",");
  }
  for (const Results& one : results) {
    const std::string file = text_field(input_path(one));
    for (const ResultEntry& entry : entries_of(one, specs)) {
      csv += file + ',' + text_field(entry.path) + ',' + text_field(entry.symbol) + ',' + value_field(entry.content) +
             ',' + text_field(entry.unit) + ',' + text_field(entry.meaning) + "\r\n";
    }
  }
  return csv;
}

}  // namespace guldin
