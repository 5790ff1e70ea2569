#include "geometry/read/damage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace guldin {

Refusal damaged(const std::string& cause, Place place) {
  return {"file-damaged", fmt::format("the file is damaged: {}; export or copy it again", cause), std::move(place)};
}

void check_no_zeroed_block(std::string_view text, const std::string& file) {
  // A single zero byte is no damage: some exporters leave one at the end of a name.
  const std::size_t at = text.find(std::string_view("\0\0\0\0", 4));
  if (at == std::string_view::npos) return;
  const auto line = 1 + std::ranges::count(text.substr(0, at), '\n');
  throw damaged("zero bytes stand in place of its text", {file, static_cast<int>(line)});
}

}  // namespace guldin
