// The paths of results in the text of an expression. A table may be named "top-chord" or "top chord", which an
// expression would take apart, so such names are first spelt with look-alike letters.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace guldin {

class Value;
struct TomlNode;

// With the name of each table in a path spelt in letters alone. The tree tells which tables there are.
std::string with_plain_names(std::string_view text, const Value& results);
std::string with_plain_names(std::string_view text, const TomlNode& study);

// A path in such a text, as the user wrote it.
std::string original_path(std::string_view name);

// All in an expression or a comparison. It may err where a name is ambiguous, so only the order of work may rest on it.
// A text that cannot be parsed gives an empty path, which no task gives.
std::vector<std::string> result_paths_in(std::string_view text, const TomlNode& study);

}  // namespace guldin
