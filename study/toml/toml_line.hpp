// Edits within one `key = value` of a TOML text, down through its lists and inline tables. Each path begins with the
// line's own keys, or is a beginning of them.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace guldin {

using KeySpan = std::span<const std::string>;

// How many keys the two have in common, from their beginnings.
std::size_t shared_keys(KeySpan a, KeySpan b);
// Whether one is the other, or lies below it.
bool on_one_branch(KeySpan a, KeySpan b);
// `a."b c"`
std::string dotted_keys(KeySpan keys);
// `a.b = { c = value }`, with the first `dotted` keys before the sign.
std::string written_pair(KeySpan path, std::size_t dotted, std::string_view value);

bool line_has(const std::string& line, KeySpan path);
// Whether a value is written for the path. A table made by dotted keys has none.
bool line_has_value(const std::string& line, KeySpan path);
void set_in_line(std::string& line, KeySpan path, std::string_view value);
// The path must lie below the line's own keys.
void remove_in_line(std::string& line, KeySpan path);
void rename_in_line(std::string& line, KeySpan path, const std::string& name);

}  // namespace guldin
