#include "analyses/statics/report/marks/marks.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/cut/result.hpp"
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

std::string cut_label(const std::string& name, const Value& cut, const Stage& stage) {
  const auto with = [&](std::string_view what, double value, const Dimension& dimension) {
    return fmt::format("{}: {} {}", name, what, trimmed(stage.amount(value, dimension)));
  };
  if (const double safety = cut.number("safety_factor"); safety >= 0) return with("safety factor", safety, kNumber);
  if (const double stress = cut.number("von_mises_max"); stress >= 0) return with("von Mises", stress, kStress);
  if (const double safety = cut.number("normal_safety_factor"); safety >= 0) {
    return with("normal safety factor", safety, kNumber);
  }
  return name;
}

void mark_cuts(const Results& results, const std::string& combination, Stage& stage) {
  const std::string prefix = combination.empty() ? "cut" : "combination." + combination + ".cut";
  for (const auto& [name, cut] : fields_at(results.values, prefix)) {
    const auto* slice = results.structs.find<ShownSlice>(fmt::format("{}.{}", prefix, name));
    if (slice == nullptr) continue;
    const Vec3 centroid = vector_at(cut, "centroid");
    Mark outline = shape_mark("cut", "cut." + name, tint::kCut, centroid, polylines_of(slice->region, slice->frame));
    if (cut.find("peak_at") == nullptr) {
      stage.label(outline, name + " ?", {centroid});
    } else {
      Mark peak{
          .label = "", .at = vector_at(cut, "peak_at"), .role = "cut", .path = outline.path, .colour = tint::kCut};
      stage.label(peak, cut_label(name, cut, stage), {peak.at});
      stage.add(std::move(peak));
    }
    stage.add(std::move(outline));
  }
}

std::vector<Mark> statics_marks(const Results& results, const ShownStatics& shown, const std::string& combination,
                                const Factors* factors) {
  const auto solution = std::ranges::find(solutions_of(results), combination, &SolvedStructure::combination);
  const bool solved = solution != solutions_of(results).end();
  const SolvedStructure unsolved = solved ? SolvedStructure{} : loaded(shown.assembled, factors);
  const Situation situation{shown, factors, solved ? **solution : unsolved, solved};
  Stage stage(shown.assembled, results.units);
  mark_cuts(results, combination, stage);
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
