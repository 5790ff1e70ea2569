// Text as people type and save it. Strings are UTF-8, and nothing here depends on the locale.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace guldin {

// From UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else from Windows-1252. Lines end in "\n".
std::string decode_text(std::string_view bytes);

// Whether decode_text can only guess the encoding, and takes Windows-1252.
bool is_legacy_text(std::string_view bytes);

// From an encoding that iconv knows, such as "CP1251". Throws std::runtime_error for any other.
std::string decode_code_page(std::string_view bytes, const std::string& encoding);

// With U+FFFD for each byte that is not UTF-8.
std::string valid_utf8(std::string_view text);

// Without white space, no-break spaces included, at either end.
std::string_view trimmed(std::string_view text);

std::vector<std::string_view> split(std::string_view text, char separator);

// "a, b and c"; beyond `most` items, "a, b and 7 more".
std::string listed(std::span<const std::string> items, std::size_t most = 8);

// Trimmed, with single spaces, and with Latin, Greek and Cyrillic letters in lower case: for comparing names.
std::string folded(std::string_view text);

// The columns that the text takes on a terminal.
std::size_t display_width(std::string_view text);

// The candidate that `word` most likely misspells or abbreviates; empty if none is close.
std::string nearest_spelling(std::string_view word, std::span<const std::string> candidates);

// "; did you mean 'steel'?", or nothing.
std::string suggestion(std::string_view word, std::span<const std::string> candidates);

// With each `from` replaced.
std::string replace_all(std::string text, std::string_view from, std::string_view to);

}  // namespace guldin
