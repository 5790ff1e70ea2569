#include "analyses/statics/shown.hpp"

#include <utility>

#include "study/evaluate/evaluation.hpp"
#include "study/illustrations.hpp"

namespace guldin {

void show_statics(const StaticsRequest& request, Assembly assembly, Evaluation& evaluation) {
  ShownStatics shown{std::move(assembly), {}, request.combinations};
  for (const RestraintRequest& support : request.supports) shown.types.push_back(support.type);
  for (const RestraintRequest& joint : request.joints) shown.types.push_back(joint.type);
  illustrations_in(evaluation.results).statics = std::make_shared<const ShownStatics>(std::move(shown));
}

}  // namespace guldin
