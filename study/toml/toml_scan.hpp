// Where keys and values stand in a text that is known to be valid TOML. Places count bytes.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace guldin {

struct TextSpan {
  std::size_t begin = 0;
  std::size_t end = 0;
};

// `a."b" = 1`, or an item of a list, whose one key is its index and has no span.
struct WrittenPair {
  std::size_t begin = 0;
  std::vector<std::string> keys;
  std::vector<TextSpan> key_spans;
  TextSpan value;
};

bool is_bare_key_character(char c);

// The first place from `at` on that holds no space or tab.
std::size_t after_blanks(std::string_view text, std::size_t at);
// The same, and it skips line ends and comments.
std::size_t after_comments(std::string_view text, std::size_t at);
// The place after the value that begins at `at`.
std::size_t end_of_value(std::string_view text, std::size_t at);

// The dotted key that begins there, after any blanks. The value is left empty, at the `=` or `]` that follows.
WrittenPair keys_at(std::string_view text, std::size_t at);
WrittenPair pair_at(std::string_view text, std::size_t at);
// The items of the list or the inline table that begins at `at`. Other values have none.
std::vector<WrittenPair> items_at(std::string_view text, std::size_t at);

}  // namespace guldin
