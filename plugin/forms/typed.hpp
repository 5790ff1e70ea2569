// Between a field's text and its TOML. toml_of_typed() is in plugin/forms/forms.hpp.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "plugin/forms/forms.hpp"

namespace guldin {

inline constexpr std::array<std::string_view, 4> kSeatKeys{"at", "face", "edge", "vertex"};

struct TypedSeat {
  std::string key;  // one of kSeatKeys
  std::string toml;
};

// Refusals name the field.
TypedSeat seat_of_typed(const KeySpec& field, std::string_view typed);

// What to type for this value.
std::string typed_value(const KeySpec& field, const TomlNode& value);
// What to type for the seat of this table; empty if it has none.
std::string typed_seat(const TomlNode& table);

// The pieces of a text between those `separators` that stand outside brackets and quotes, trimmed.
std::vector<std::string_view> typed_pieces(std::string_view text, std::string_view separators);
// If the text is a finite number and no more.
std::optional<double> plain_number(std::string_view text);
// With the spaces, hyphens and quotes of the names in paths, as in `member.top chord.axial`, as letters.
std::string with_plain_paths(std::string text);
// "x", "-z"
bool is_axis_name(std::string_view text);
// Of a letter, a digit or `_`, as expressions see them.
bool is_name_character(char c);

}  // namespace guldin
