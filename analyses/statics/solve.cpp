#include "analyses/statics/solve.hpp"

#include <algorithm>
#include <memory>
#include <utility>

#include "analyses/statics/equilibrium_warnings.hpp"
#include "analyses/statics/members.hpp"
#include "analyses/statics/result.hpp"
#include "core/limits.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

// They are slow to find, and a search may not read them.
bool wants_shear_stresses(const Evaluation& evaluation) {
  return evaluation.wants("", {"von_mises_max", "von_mises_max_at", "safety_factor", "member_safety_factor",
                               "yield_factor", "yield", "yield_step"});
}

StaticsResult unsolved(const StructureRequest& request, Evaluation& evaluation, const AssemblyOptions& options) {
  StaticsResult statics{std::make_shared<AssembledStructure>(assemble(request, evaluation, options))};
  for (const RestraintRequest& support : request.supports) statics.restraint_types.push_back(support.type);
  for (const RestraintRequest& joint : request.joints) statics.restraint_types.push_back(joint.type);
  for (const CombinationRequest& combination : request.combinations) {
    statics.combinations.push_back({combination.name, std::make_shared<Factors>(combination.factors)});
  }
  return statics;
}

// The solver judges a bar by its force at mid-length. The bar's weight makes the force greater at one end, so it may
// buckle sooner than the solver says.
void allow_for_weights_of_bars(const std::vector<MemberResult>& members, Stability& stability) {
  const double least = least_factor(members, &MemberResult::buckling_factor);
  if (!(least < stability.least_known_factor * (1 - 1e-12))) return;
  stability.least_known_factor = least;
  stability.buckling_factor = std::min(stability.buckling_factor, least);
  const auto weakest = std::ranges::find(members, least, &MemberResult::buckling_factor);
  stability.buckling_members = {static_cast<std::size_t>(weakest - members.begin())};
  stability.mode.reset();
}

void add_member_factors(const std::vector<MemberResult>& members, const Equilibrium& equilibrium,
                        Diagnosis& diagnosis) {
  if (members.empty()) return;
  const double safety = least_factor(members, &MemberResult::safety_factor);
  // Members can give way under a body that they hold, though none of them is in compression.
  const double frame = equilibrium.has_forces() ? equilibrium.stability.least_known_factor : kInfinity;
  diagnosis.member_safety_factor = frame < safety ? frame : safety;
  diagnosis.member_buckling_factor = equilibrium.has_forces() ? equilibrium.stability.buckling_factor
                                                              : least_factor(members, &MemberResult::buckling_factor);
}

class LoadingSolver {
 public:
  LoadingSolver(const StaticsRequest& request, std::shared_ptr<const AssembledStructure> assembled,
                const Results& results)
      : request_(request),
        assembled_(std::move(assembled)),
        units_(results.units),
        elastic_(results.structs.find<ElasticEquilibria>("elastic")) {}

  // Adds the results to a loading that has its name and its factors.
  Warnings fill(Loading& loading) const {
    Warnings warnings = assembled_->only_resultant ? Warnings() : add_equilibrium(loading);
    add_loads(loading);
    return warnings;
  }

 private:
  Warnings add_equilibrium(Loading& loading) const {
    const auto solution = std::make_shared<SolvedStructure>(loaded(*assembled_, loading.factors.get()));
    solution->combination = loading.combination;
    const Structure& structure = solution->structure;
    Equilibrium& equilibrium = solution->equilibrium;
    try {
      const bool is_elastic = elastic_ != nullptr && elastic_->by_combination.contains(loading.combination);
      equilibrium = is_elastic ? elastic_->by_combination.at(loading.combination) : solve(structure);
    } catch (const Refusal& refusal) {
      throw refusal.located(request_.structure->place);
    }
    loading.solution = solution;

    for (std::size_t i = 0; i < structure.restraints.size(); ++i) {
      const Restraint& restraint = structure.restraints[i];
      (restraint.second ? loading.joints : loading.supports)
          .push_back(reaction_result(structure, restraint, equilibrium.reactions[i], units_));
    }
    loading.bodies = body_results(structure, equilibrium);
    loading.ropes = rope_results(structure, equilibrium);
    loading.points = point_results(structure, equilibrium);
    Warnings of_members;
    loading.members = member_results(assembled_, *solution, loading.factors.get(), units_, of_members);

    allow_for_weights_of_bars(loading.members, equilibrium.stability);
    // Where a study has combinations, they are what it must carry. All its loads at once may never occur.
    if (loading.factors || request_.structure->combinations.empty()) fail_if_unstable(structure, equilibrium);
    add_member_factors(loading.members, equilibrium,
                       loading.diagnosis.emplace(diagnose(structure, equilibrium, request_.about, units_)));
    for (const FreeBodyRequest& part : request_.free_bodies) {
      loading.free_bodies.push_back(free_body_result(part, structure, equilibrium, units_));
    }
    Warnings warnings = equilibrium_warnings(structure, equilibrium, units_);
    warnings.add(of_members);
    return warnings;
  }

  // After the equilibrium, which gives the sizes of "?" loads.
  void add_loads(Loading& loading) const {
    if (assembled_->loads.empty()) return;
    const bool plane = assembled_->structure.plane;
    std::vector<AppliedForce> known;
    for (const NamedLoad& load : assembled_->loads) {
      const double factor = load.unknown ? loading.solution->equilibrium.load_factors[load.loads.front()]
                                         : factor_of(load, loading.factors.get());
      if (!load.unknown) known.push_back(applied_force(load, factor));
      (load.kind == NamedLoad::Kind::load ? loading.loads : loading.weights)
          .push_back(load_result(load, factor, request_.about, plane));
    }
    loading.resultant = resultant_result(known, request_.about, request_.axis, plane);
  }

  const StaticsRequest& request_;
  std::shared_ptr<const AssembledStructure> assembled_;
  const Units& units_;
  const ElasticEquilibria* elastic_;
};

}  // namespace

void solve_statics(const StaticsRequest& request, Evaluation& evaluation) {
  const StructureRequest& structure = *request.structure;
  StaticsResult statics = unsolved(
      structure, evaluation, {.shear_stresses = wants_shear_stresses(evaluation), .free_couples_at = request.about});
  const std::size_t items =
      structure.members.size() + structure.supports.size() + structure.joints.size() + structure.loads.size();
  limits::kStaticsResults.check(items * (1 + structure.combinations.size()), "the study", structure.place);

  Results& results = evaluation.results;
  const LoadingSolver solver(request, statics.assembled, results);
  const Warnings under_all_loads = solver.fill(statics.all_loads);
  add_combination_warnings(under_all_loads, "", {}, results.warnings);
  for (Loading& loading : statics.combinations) {
    report(evaluation.progress, "solving " + loading.combination);
    add_combination_warnings(solver.fill(loading), loading.combination, under_all_loads, results.warnings);
  }
  if (std::ranges::any_of(statics.loadings(), &Loading::fails)) results.passed = false;
  // Beside reactions, the sums of equilibrium show the resultant well enough, unless the study asks for it.
  const bool is_solved = statics.all_loads.diagnosis.has_value();
  if (statics.all_loads.resultant && (!is_solved || request.shows_resultant))
    results.topics.push_back({"resultant", "", ""});
  if (is_solved) results.topics.push_back({"statics", "", ""});
  results.structs.add("statics", request.structure);  // for a report's tables of the inputs
  add_statics_result(std::move(statics), results);
}

void draft_statics(const StaticsRequest& request, Evaluation& evaluation) {
  const AssemblyOptions options{.detail = AssemblyOptions::Detail::drawing, .free_couples_at = request.about};
  evaluation.results.structs.add("statics", unsolved(*request.structure, evaluation, options));
}

}  // namespace guldin
