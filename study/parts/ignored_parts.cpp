#include "study/parts/ignored_parts.hpp"

#include <algorithm>

#include "study/parts/parts.hpp"

namespace guldin {

std::vector<std::size_t> ignored_instances(const Model& model, std::span<const IgnoredPart> ignore) {
  if (ignore.empty()) return {};
  std::vector<std::string> names;
  for (const IgnoredPart& part : ignore) names.push_back(part.name);
  try {
    return instances_named(model, names);
  } catch (const Refusal& refusal) {
    throw Refusal(refusal.code(), refusal.cause(), {ignore.front().place.file, ignore.front().place.line, "ignore"});
  }
}

std::vector<std::size_t> without_ignored(const Model& model, std::vector<std::size_t> instances,
                                         std::span<const IgnoredPart> ignore) {
  const std::vector<std::size_t> ignored = ignored_instances(model, ignore);
  std::erase_if(instances, [&](std::size_t instance) { return std::ranges::binary_search(ignored, instance); });
  return instances;
}

}  // namespace guldin
