#include "plugin/server/json_skim.hpp"

#include <algorithm>
#include <nlohmann/json.hpp>

namespace guldin {
namespace {

constexpr std::string_view kBlanks = " \t\r\n";

std::string_view bare(std::string_view text) {
  if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
  text.remove_prefix(std::min(text.find_first_not_of(kBlanks), text.size()));
  return text.substr(0, text.find_last_not_of(kBlanks) + 1);
}

// Of the quote that closes the string which opens at `at`; or the text's size.
std::size_t string_end(std::string_view text, std::size_t at) {
  while ((at = text.find('"', at + 1)) != std::string_view::npos) {
    const std::size_t backslashes = at - 1 - text.find_last_not_of('\\', at - 1);
    if (backslashes % 2 == 0) return at;
  }
  return text.size();
}

// Calls visit(index, depth) for each bracket and comma outside strings, until it gives false. A bracket counts as
// inside itself.
template <class Visit>
void walk(std::string_view text, const Visit& visit) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"') at = string_end(text, at);
    const bool opens = c == '[' || c == '{';
    const bool closes = c == ']' || c == '}';
    if (opens) ++depth;
    if ((opens || closes || c == ',') && !visit(at, depth)) return;
    if (closes && depth > 0) --depth;
  }
}

// Calls visit(piece) for what stands between the commas of the outermost brackets, until it gives false.
template <class Visit>
void each_piece(std::string_view text, char bracket, const Visit& visit) {
  text = bare(text);
  if (!text.starts_with(bracket)) return;
  std::size_t start = 1;
  walk(text, [&](std::size_t at, std::size_t depth) {
    if (depth > 1 || at == 0) return true;
    const std::string_view piece = bare(text.substr(start, at - start));
    start = at + 1;
    return (piece.empty() || visit(piece)) && text[at] == ',';
  });
}

bool spells(std::string_view quoted, std::string_view name) {
  constexpr std::size_t kLongestEscape = 6;
  if (quoted.find('\\') == std::string_view::npos) return quoted.substr(1, quoted.size() - 2) == name;
  return quoted.size() <= kLongestEscape * name.size() + 2 && nlohmann::json::parse(quoted, nullptr, false) == name;
}

}  // namespace

std::string_view skim_member(std::string_view object, std::string_view name) {
  std::string_view value;
  each_piece(object, '{', [&](std::string_view piece) {
    if (!piece.starts_with('"')) return false;
    const std::size_t end = string_end(piece, 0);
    const std::size_t colon = piece.find(':', end);
    if (colon != std::string_view::npos && spells(piece.substr(0, end + 1), name)) {
      value = bare(piece.substr(colon + 1));
    }
    return true;
  });
  return value;
}

std::vector<std::string_view> skim_items(std::string_view array, std::size_t most) {
  std::vector<std::string_view> items;
  each_piece(array, '[', [&](std::string_view piece) {
    items.push_back(piece);
    return items.size() < most;
  });
  return items;
}

std::size_t skim_depth(std::string_view text) {
  std::size_t deepest = 0;
  walk(text, [&deepest](std::size_t /*at*/, std::size_t depth) {
    deepest = std::max(deepest, depth);
    return true;
  });
  return deepest;
}

}  // namespace guldin
