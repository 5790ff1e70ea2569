// Comparing, measuring and joining text. Strings are UTF-8, and nothing here depends on the locale.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace guldin {

bool is_utf8(std::string_view text);

// The bytes of the first character, or the first byte if it starts none. The text must not be empty.
std::string_view first_character(std::string_view text);

// With U+FFFD for each byte that is not UTF-8.
std::string valid_utf8(std::string_view text);

// Without white space, no-break spaces included, at either end.
std::string_view trimmed(std::string_view text);

std::vector<std::string_view> split(std::string_view text, char separator);

// "a, b and c"; beyond `most` items, "a, b and 7 more".
std::string listed(std::span<const std::string> items, std::size_t most = 8);

// For comparing names: trimmed, in lower case, with single spaces, and with accents joined to their letters.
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
