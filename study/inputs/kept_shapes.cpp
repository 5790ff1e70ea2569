#include "study/inputs/kept_shapes.hpp"

#include <algorithm>
#include <utility>
#include <vector>

#include "core/diagnostics.hpp"

namespace guldin {

void KeptShapes::trim() {
  constexpr std::size_t kMostBytes = 64'000'000;
  constexpr std::size_t kMostTexts = 2'000;
  std::size_t bytes = 0;
  for (const auto& [id, text] : texts_) bytes += id.size() + text.brep.size();
  const auto is_full = [&] { return bytes > kMostBytes || texts_.size() > kMostTexts; };
  if (is_full()) {
    std::vector<std::pair<std::size_t, std::string>> by_age;
    for (const auto& [id, text] : texts_) {
      if (text.last_use < requests_) by_age.emplace_back(text.last_use, id);
    }
    std::sort(by_age.begin(), by_age.end());
    for (auto old = by_age.begin(); old != by_age.end() && is_full(); ++old) {
      bytes -= old->second.size() + texts_.extract(old->second).mapped().brep.size();
    }
  }
  ++requests_;
}

void KeptShapes::keep(const std::string& id, std::string brep) {
  Text& text = texts_[id];
  if (text.brep != brep) text = {std::move(brep), ++serials_};
  text.last_use = requests_;
}

const KeptShapes::Text& KeptShapes::use(const std::string& id) {
  const auto found = texts_.find(id);
  if (found == texts_.end()) {
    throw Refusal("unknown-shape", "no shape is kept under the id '" + id + "'; send it again with its 'brep'");
  }
  found->second.last_use = requests_;
  return found->second;
}

}  // namespace guldin
