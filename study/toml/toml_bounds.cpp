#include "study/toml/toml_bounds.hpp"

#include <algorithm>

#include "core/limits.hpp"

namespace guldin {
namespace {

// The place of the last character of the string that opens at `at`.
std::size_t end_of_string(std::string_view text, std::size_t at) {
  const char quote = text[at];
  const bool multiline = text.substr(at, 3) == std::string(3, quote);
  const std::string_view close = text.substr(at, multiline ? 3 : 1);
  for (at += close.size(); at < text.size() && text.substr(at, close.size()) != close; ++at) {
    if (text[at] == '\n' && !multiline) return at - 1;
    if (text[at] == '\\' && quote == '"') ++at;
  }
  // Quotes just before the closing three belong to the string.
  return multiline ? std::min(text.find_first_not_of(quote, at), text.size()) - 1 : at;
}

}  // namespace

void check_toml_bounds(std::string_view text, const std::string& file) {
  std::size_t brackets = 0;
  std::size_t dots = 0;  // of the key or the number that is being read
  std::size_t values = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '"' || c == '\'') {
      at = end_of_string(text, at);
    } else if (c == '#') {
      at = std::min(text.find('\n', at), text.size()) - 1;
    } else if (c == '.') {
      if (++dots > 1) ++values;
    } else if (c == '[' || c == '{' || c == '=' || c == ',') {
      if (c == '[' || c == '{') ++brackets;
      ++values;
      dots = 0;
    } else if (c == ']' || c == '}' || c == '\n') {
      if (c != '\n' && brackets > 0) --brackets;
      dots = 0;
    }
    const bool deep = std::max(brackets, dots) > limits::kStudyNesting.most;
    if (!deep && values <= limits::kStudyValues.most) continue;
    const Place place{file, 1 + static_cast<int>(std::ranges::count(text.substr(0, at), '\n'))};
    throw(deep ? limits::kStudyNesting : limits::kStudyValues).refusal("the study", place);
  }
}

}  // namespace guldin
