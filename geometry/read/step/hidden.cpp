#include "geometry/read/step/hidden.hpp"

namespace guldin::step {

std::set<Id> hidden_entities(const File& file) {
  std::set<Id> hidden;
  // CONTEXT_DEPENDENT_INVISIBILITY is left out, as it holds in one view only.
  std::vector<Id> waiting = file.all("INVISIBILITY");
  while (!waiting.empty()) {
    const Id id = waiting.back();
    waiting.pop_back();
    if (!file.has(id) || !hidden.insert(id).second) continue;
    if (!file.is_of(id, {"INVISIBILITY", "STYLED_ITEM", "LAYER_ASSIGNMENT", "PRESENTATION_REPRESENTATION"})) continue;
    for (const Id member : file.references(id)) waiting.push_back(member);
  }
  return hidden;
}

}  // namespace guldin::step
