#include "study/results/result_path.hpp"

#include <fmt/core.h>

#include "core/text.hpp"

namespace guldin {

ResultPath::ResultPath(std::string_view path) {
  if (!path.empty()) keys = split(path, '.');
  if (keys.size() < 2 || keys[0] != kCombination) return;
  combination = keys[1];
  keys.erase(keys.begin(), keys.begin() + 2);
}

std::string in_combination(std::string_view combination, std::string_view path) {
  return combination.empty() ? std::string(path) : fmt::format("{}.{}.{}", kCombination, combination, path);
}

}  // namespace guldin
