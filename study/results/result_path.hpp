#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace guldin {

// The results that depend on the loads stand again under `combination.NAME` for each load combination.
inline constexpr std::string_view kCombination = "combination";

// A result's path, with the combination that it belongs to taken off its front. It refers to the text.
struct ResultPath {
  explicit ResultPath(std::string_view path);

  // Empty past the last.
  [[nodiscard]] std::string_view key(std::size_t index) const { return index < keys.size() ? keys[index] : ""; }

  std::vector<std::string_view> keys;
  std::string_view combination;
};

// "combination.storm.support.A.fy"; the path itself if there is no combination.
std::string in_combination(std::string_view combination, std::string_view path);

}  // namespace guldin
