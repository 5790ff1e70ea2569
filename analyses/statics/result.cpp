#include "analyses/statics/result.hpp"

#include <algorithm>
#include <utility>

#include "study/results/result_path.hpp"

namespace guldin {
namespace {

const ResultFields<Loading>& loading_fields() {
  using R = Loading;
  static const auto fields =
      ResultFields<R>()
          .add(described("statics", "Whether the structure is in equilibrium."), diagnosis_fields(), &R::diagnosis)
          .add_named(named_results("load", "A load, with its moments about the resultant's point.", {}, "loads"),
                     load_fields(), &R::loads)
          .add_named(repeating(described("weight", "The weight of a body or a member, with the results of a load.")),
                     load_fields(), &R::weights)
          .add(described("resultant", "The sum of the known loads and weights."), resultant_fields(), &R::resultant)
          .add_named(named_results("support", "What a support exerts on the structure.", {}, "supports"),
                     reaction_fields(), &R::supports)
          .add_named(repeating(named_results(
                         "joint", "What a joint's second part exerts on its first, with the results of a support.", {},
                         "joints")),
                     reaction_fields(), &R::joints)
          .add_named(described("body", "The forces of a body's pins."), body_fields(), &R::bodies)
          .add_named(named_results("rope", "The force in a rope.", {}, "ropes"), rope_fields(), &R::ropes)
          .add_named(named_results("point", "The movement of a point, where the stiffness is known.", {}, "points"),
                     displacement_fields(), &R::points)
          .add_named(named_results("member", "What a member carries, and its factors of safety.", {}, "members"),
                     member_fields(), &R::members)
          .add_named(described("free_body", "The forces on an isolated part of the structure."), free_body_fields(),
                     &R::free_bodies);
  return fields;
}

const ResultFields<Loading>& combination_fields() {
  static const auto fields =
      ResultFields<Loading>().add_named(described("factors", "the factor of this load case"),
                                        [](const Loading& loading) -> const Factors& { return *loading.factors; });
  return fields;
}

}  // namespace

std::vector<const Loading*> StaticsResult::loadings() const {
  std::vector<const Loading*> all{&all_loads};
  for (const Loading& combination : combinations) all.push_back(&combination);
  return all;
}

const Loading* StaticsResult::loading(std::string_view combination) const {
  if (combination.empty()) return &all_loads;
  const auto found = std::ranges::find(combinations, combination, &Loading::combination);
  return found == combinations.end() ? nullptr : &*found;
}

const StaticsResult* statics_of(const Results& results) { return results.structs.find<StaticsResult>("statics"); }

void add_statics_result(StaticsResult statics, Results& results) {
  loading_fields().set(statics.all_loads, results.values);
  for (const Loading& combination : statics.combinations) {
    Value& value = results.values[kCombination][combination.combination];
    combination_fields().set(combination, value);
    loading_fields().set(combination, value);
  }
  results.structs.add("statics", std::move(statics));
}

std::vector<ResultSpec> statics_results() {
  std::vector<ResultSpec> specs = loading_fields().specs();
  specs.push_back(named_results(kCombination,
                                "A combination's factors, and all results that depend on the loads again.",
                                combination_fields().specs()));
  return specs;
}

}  // namespace guldin
