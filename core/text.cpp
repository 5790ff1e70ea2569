#include "core/text.hpp"

#include <fmt/core.h>
#include <utf8proc.h>

#include <algorithm>
#include <iterator>
#include <numeric>
#include <utility>

namespace guldin {
namespace {

using CodePoints = std::vector<utf8proc_int32_t>;

constexpr utf8proc_int32_t kReplacement = 0xFFFD;

// Gives the length of the first character in bytes, or a negative number if it is not UTF-8.
utf8proc_ssize_t read_code_point(std::string_view text, utf8proc_int32_t& code) {
  return utf8proc_iterate(reinterpret_cast<const utf8proc_uint8_t*>(text.data()), std::ssize(text), &code);
}

CodePoints code_points(std::string_view text) {
  CodePoints codes;
  codes.reserve(text.size() + 1);
  while (!text.empty()) {
    utf8proc_int32_t code = 0;
    const utf8proc_ssize_t length = read_code_point(text, code);
    codes.push_back(length > 0 ? code : kReplacement);
    text.remove_prefix(length > 0 ? length : 1);
  }
  return codes;
}

std::string to_utf8(CodePoints codes, utf8proc_option_t options = {}) {
  codes.push_back(0);  // the library writes the text over the codes, and a zero after it
  const utf8proc_ssize_t size = utf8proc_reencode(codes.data(), std::ssize(codes) - 1, options);
  return {reinterpret_cast<const char*>(codes.data()), static_cast<std::size_t>(size)};
}

// Going through upper case joins the two Greek sigmas. Unicode's full folding is not used, as it would make the German
// "Maße" (dimensions) equal to "Masse" (mass).
utf8proc_int32_t fold_case(utf8proc_int32_t code) {
  if (code < ' ' || utf8proc_category(code) == UTF8PROC_CATEGORY_ZS) return ' ';
  return utf8proc_tolower(utf8proc_toupper(code));
}

// The fewest insertions, deletions, changes and swaps of neighbours that turn a into b.
std::size_t edit_distance(const CodePoints& a, const CodePoints& b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> last = row;
  std::vector<std::size_t> before_last = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    before_last.swap(last);
    last.swap(row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before_last[j - 2] + 1);
      }
    }
  }
  return row.back();
}

}  // namespace

bool is_utf8(std::string_view text) {
  for (utf8proc_int32_t code = 0; !text.empty();) {
    const utf8proc_ssize_t length = read_code_point(text, code);
    if (length < 0) return false;
    text.remove_prefix(length);
  }
  return true;
}

std::string_view first_character(std::string_view text) {
  utf8proc_int32_t code = 0;
  return text.substr(0, std::max<utf8proc_ssize_t>(read_code_point(text, code), 1));
}

std::string valid_utf8(std::string_view text) { return is_utf8(text) ? std::string(text) : to_utf8(code_points(text)); }

std::string_view trimmed(std::string_view text) {
  for (std::size_t size = 0; size != text.size();) {
    size = text.size();
    for (const std::string_view space : {" ", "\t", "\n", "\r", "\u00A0", "\u202F", "\u200B", "\uFEFF"}) {
      while (text.starts_with(space)) text.remove_prefix(space.size());
      while (text.ends_with(space)) text.remove_suffix(space.size());
    }
  }
  return text;
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    pieces.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  pieces.push_back(text);
  return pieces;
}

std::string listed(std::span<const std::string> items, std::size_t most) {
  std::string text;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (i == most) return fmt::format("{} and {} more", text, items.size() - most);
    if (i > 0) text += i + 1 == items.size() ? " and " : ", ";
    text += items[i];
  }
  return text;
}

std::string folded(std::string_view text) {
  CodePoints codes = code_points(trimmed(text));
  std::transform(codes.begin(), codes.end(), codes.begin(), fold_case);
  const auto both_spaces = [](utf8proc_int32_t a, utf8proc_int32_t b) { return a == ' ' && b == ' '; };
  codes.erase(std::unique(codes.begin(), codes.end(), both_spaces), codes.end());
  return std::string(trimmed(to_utf8(std::move(codes), UTF8PROC_COMPOSE)));
}

std::size_t display_width(std::string_view text) {
  std::size_t width = 0;
  // Reports show a control character as a space.
  for (const utf8proc_int32_t code : code_points(text)) width += code < 0x80 ? 1 : utf8proc_charwidth(code);
  return width;
}

std::string nearest_spelling(std::string_view word, std::span<const std::string> candidates) {
  const std::string typed = folded(word);
  const CodePoints typed_codes = code_points(typed);
  std::string nearest;
  std::size_t least = std::string::npos;
  for (const std::string& candidate : candidates) {
    const std::string known = folded(candidate);
    const CodePoints known_codes = code_points(known);
    const std::size_t distance = edit_distance(typed_codes, known_codes);
    const bool abbreviates = std::min(typed_codes.size(), known_codes.size()) >= 3 &&
                             (known.find(typed) != std::string::npos || typed.starts_with(known));
    const bool close = abbreviates || distance <= (typed_codes.size() + 1) / 3;
    if (close && distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest;
}

std::string suggestion(std::string_view word, std::span<const std::string> candidates) {
  const std::string nearest = nearest_spelling(word, candidates);
  return nearest.empty() ? "" : fmt::format("; did you mean '{}'?", nearest);
}

std::string replace_all(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

}  // namespace guldin
