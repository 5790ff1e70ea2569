#include "analyses/statics/shown.hpp"

#include <utility>

#include "study/evaluate/evaluation.hpp"

namespace guldin {

void show_statics(const StructureRequest& request, AssembledStructure assembled, Evaluation& evaluation) {
  ShownStatics shown{std::move(assembled), {}, request.combinations};
  for (const RestraintRequest& support : request.supports) shown.types.push_back(support.type);
  for (const RestraintRequest& joint : request.joints) shown.types.push_back(joint.type);
  evaluation.results.structs.add("statics", std::move(shown));
}

const Solutions& solutions_of(const Results& results) {
  static const Solutions none;
  const auto* solutions = results.structs.find<Solutions>("statics");
  return solutions != nullptr ? *solutions : none;
}

}  // namespace guldin
