#include "analyses/statics/report/marks/marks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/statics/report/marks/statics_marks.hpp"
#include "core/text.hpp"
#include "report/layout.hpp"
#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"

namespace guldin {
namespace {

const Factors* factors_of(const ShownStatics* shown, const std::string& combination) {
  if (combination.empty()) return nullptr;
  std::vector<std::string> names;
  for (std::size_t i = 0; shown != nullptr && i < shown->combinations.size(); ++i) {
    if (shown->combinations[i].name == combination) return &shown->combinations[i].factors;
    names.push_back(shown->combinations[i].name);
  }
  throw Refusal("unknown-name", fmt::format("there is no combination '{}' to draw; the study has {}", combination,
                                            names.empty() ? "none" : listed(names)));
}

std::vector<Mark> statics_marks(const Results& results, const ShownStatics& shown, const std::string& combination,
                                const Factors* factors) {
  const auto solution = std::ranges::find(solutions_of(results), combination, &SolvedStructure::combination);
  const bool solved = solution != solutions_of(results).end();
  const SolvedStructure unsolved = solved ? SolvedStructure{} : loaded(shown.assembled, factors);
  const Situation situation{shown, factors, solved ? **solution : unsolved, solved};
  Stage stage(shown.assembled, results.units);
  mark_structure(situation, stage);
  mark_restraints(situation, stage);
  mark_reactions(situation, stage);
  mark_loads(situation, stage);
  mark_motion(situation, stage);
  return stage.take();
}

}  // namespace

void add_statics_marks(const Results& results, const MarkOptions& options, std::vector<Mark>& marks) {
  const auto* shown = results.structs.find<ShownStatics>("statics");
  const Factors* factors = factors_of(shown, options.combination);
  if (shown == nullptr) return;
  for (Mark& mark : statics_marks(results, *shown, options.combination, factors)) marks.push_back(std::move(mark));
}

}  // namespace guldin
