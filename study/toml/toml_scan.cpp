#include "study/toml/toml_scan.hpp"

#include <algorithm>

#include "study/toml/study_text.hpp"

namespace guldin {
namespace {

bool is_quote(char c) { return c == '"' || c == '\''; }

std::size_t end_of_string(std::string_view text, std::size_t at) {
  const char quote = text[at];
  const std::string triple(3, quote);
  const std::size_t quotes = text.substr(at).starts_with(triple) ? 3 : 1;
  for (at += quotes; at < text.size() && text.compare(at, quotes, triple, 0, quotes) != 0; ++at) {
    if (quote == '"' && text[at] == '\\') ++at;
  }
  // A multi-line string may end in quotes of its own.
  return std::min(quotes == 3 ? text.find_first_not_of(quote, at) : at + 1, text.size());
}

std::string key_named(std::string_view written) {
  if (!is_quote(written.front())) return std::string(written);
  if (written.find('\\') != std::string_view::npos) return parse_toml_value(written).text;
  return std::string(written.substr(1, written.size() - 2));
}

}  // namespace

bool is_bare_key_character(char c) {
  return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' || c == '-';
}

std::size_t after_blanks(std::string_view text, std::size_t at) {
  return std::min(text.find_first_not_of(" \t", at), text.size());
}

std::size_t after_comments(std::string_view text, std::size_t at) {
  at = text.find_first_not_of(" \t\r\n", at);
  while (at < text.size() && text[at] == '#') at = text.find_first_not_of(" \t\r\n", text.find('\n', at));
  return std::min(at, text.size());
}

std::size_t end_of_value(std::string_view text, std::size_t at) {
  if (is_quote(text[at])) return end_of_string(text, at);
  if (text[at] != '[' && text[at] != '{') {
    // A date may hold a space.
    const std::size_t end = std::min(text.find_first_of(",]}#\r\n", at), text.size());
    return text.find_last_not_of(" \t", end - 1) + 1;
  }
  for (int depth = 0; at < text.size(); at = after_comments(text, at)) {
    const char c = text[at];
    at = is_quote(c) ? end_of_string(text, at) : at + 1;
    if (c == '[' || c == '{') ++depth;
    if ((c == ']' || c == '}') && --depth == 0) break;
  }
  return at;
}

WrittenPair keys_at(std::string_view text, std::size_t at) {
  WrittenPair pair;
  pair.begin = after_blanks(text, at);
  for (at = pair.begin;; at = after_blanks(text, at + 1)) {
    const std::size_t end = is_quote(text[at]) ? end_of_string(text, at) : text.find_first_of(" \t.=]", at);
    pair.keys.push_back(key_named(text.substr(at, end - at)));
    pair.key_spans.push_back({at, end});
    at = after_blanks(text, end);
    if (text[at] != '.') break;
  }
  pair.value = {at, at};
  return pair;
}

WrittenPair pair_at(std::string_view text, std::size_t at) {
  WrittenPair pair = keys_at(text, at);
  at = after_blanks(text, pair.value.begin + 1);
  pair.value = {at, end_of_value(text, at)};
  return pair;
}

std::vector<WrittenPair> items_at(std::string_view text, std::size_t at) {
  std::vector<WrittenPair> items;
  const bool is_list = text[at] == '[';
  if (!is_list && text[at] != '{') return items;
  for (at = after_comments(text, at + 1); text[at] != ']' && text[at] != '}';) {
    items.push_back(is_list ? WrittenPair{at, {std::to_string(items.size())}, {}, {at, end_of_value(text, at)}}
                            : pair_at(text, at));
    at = after_comments(text, items.back().value.end);
    if (text[at] == ',') at = after_comments(text, at + 1);
  }
  return items;
}

}  // namespace guldin
