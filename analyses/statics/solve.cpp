// Solves a study's structure under all its loads and under each combination.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <memory>

#include "analyses/statics/forces.hpp"
#include "analyses/statics/members.hpp"
#include "analyses/statics/shown.hpp"
#include "analyses/statics/words.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "structure/assemble.hpp"
#include "structure/solution.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

// The solution has a bar's force at mid-length. Its own weight makes that greater at one end, and so its factor less.
void include_weights_of_bars(double least_factor, const Value& values, Stability& stability) {
  if (!(least_factor < stability.least_known_factor * (1 - 1e-12))) return;
  stability.least_known_factor = least_factor;
  stability.buckling_factor = std::min(stability.buckling_factor, least_factor);
  const Value::Fields& members = *values.find("member")->as<Value::Fields>();
  const auto weakest = std::ranges::find(members, least_factor,
                                         [](const Field& member) { return member.value.number("buckling_factor"); });
  stability.buckling_members = {static_cast<std::size_t>(weakest - members.begin())};
  stability.mode.reset();
}

// They are slow to find, and a search may not read them.
bool wants_shear_stresses(const Evaluation& evaluation) {
  return evaluation.wants("", {"von_mises_max", "von_mises_max_at", "safety_factor", "member_safety_factor",
                               "yield_factor", "yield", "yield_step"});
}

class StaticsAnswer {
 public:
  StaticsAnswer(const StaticsRequest& request, Evaluation& evaluation)
      : statics_(request),
        request_(*request.structure),
        assembled_(assemble(request_, evaluation,
                            {.shear_stresses = wants_shear_stresses(evaluation), .free_couples_at = request.about})),
        evaluation_(evaluation),
        results_(evaluation.results),
        progress_(evaluation.progress) {}

  void add_results() {
    const std::size_t items =
        request_.members.size() + request_.supports.size() + request_.joints.size() + request_.loads.size();
    limits::kStaticsResults.check(items * (1 + request_.combinations.size()), "the study", request_.place);
    fill(results_.values, nullptr);
    if (!assembled_.loads.empty() && (assembled_.only_resultant || statics_.shows_resultant)) {
      results_.topics.push_back({"resultant", "", ""});
    }
    if (!assembled_.only_resultant) results_.topics.push_back({"statics", "", ""});
    for (const CombinationRequest& combination : request_.combinations) {
      report(progress_, "solving " + combination.name);
      Value values;
      for (const auto& [name, factor] : combination.factors) values["factors"][name] = Quantity{factor, kNumber};
      fill(values, &combination);
      results_.values["combination"][combination.name] = std::move(values);
    }
    results_.structs.add("statics", std::move(solutions_));
    show_statics(request_, std::move(assembled_), evaluation_);
  }

 private:
  void fill(Value& values, const CombinationRequest* combination) {
    const Factors* factors = combination != nullptr ? &combination->factors : nullptr;
    if (assembled_.only_resultant) return set_loads(values, factors, nullptr);
    const auto solution = std::make_shared<SolvedStructure>(loaded(assembled_, factors));
    solution->combination = combination != nullptr ? combination->name : "";
    const Structure& structure = solution->structure;
    Equilibrium& equilibrium = solution->equilibrium = solved(structure);
    const Units& units = results_.units;

    values["statics"] = Value();  // it comes first, but needs the members' factors
    set_loads(values, factors, &equilibrium);
    set_forces(values, structure, equilibrium, units);
    Warnings of_members;
    const LeastFactors least = structure.members.empty()
                                   ? LeastFactors{}
                                   : set_members(values, assembled_, *solution, factors,
                                                 equilibrium.stability.member_factors, units, of_members);
    include_weights_of_bars(least.buckling, values, equilibrium.stability);
    // Where a study has combinations, they are what it must carry. All its loads at once may never occur.
    if (combination != nullptr || request_.combinations.empty()) fail_if_unstable(structure, equilibrium);
    values["statics"] = statics_value(structure, equilibrium, statics_.about, units);
    if (!structure.members.empty()) {
      // Members can give way under a body that they hold, though none of them is in compression.
      const double frame = equilibrium.has_forces() ? equilibrium.stability.least_known_factor : kInfinity;
      values["statics"]["member_safety_factor"] = factor_value(frame < least.safety ? frame : least.safety);
      values["statics"]["member_buckling_factor"] =
          factor_value(equilibrium.has_forces() ? equilibrium.stability.buckling_factor : least.buckling);
    }
    Warnings warnings = warnings_of(structure, equilibrium, units);
    warnings.add(of_members);
    for (const FreeBodyRequest& part : statics_.free_bodies) {
      values["free_body"][part.name] = free_body_value(structure, equilibrium, part.points, part.bodies, units);
      solution->free_bodies.push_back({part.name, part.points, part.bodies});
    }
    if (combination == nullptr) general_ = warnings;
    add_warnings(warnings, solution->combination, general_, results_);
    results_.passed = results_.passed && equilibrium.status != Status::no_equilibrium;
    solutions_.push_back(solution);
  }

  [[nodiscard]] Equilibrium solved(const Structure& structure) const {
    try {
      return solve(structure);
    } catch (const Refusal& refusal) {
      throw refusal.located(request_.place);
    }
  }

  void set_loads(Value& values, const Factors* factors, const Equilibrium* equilibrium) const {
    if (assembled_.loads.empty()) return;
    std::vector<AppliedForce> known;
    for (const NamedLoad& load : assembled_.loads) {
      const bool found = load.unknown && equilibrium != nullptr;
      const double factor = found ? equilibrium->load_factors[load.loads.front()] : factor_of(load, factors);
      const AppliedForce applied{load.at, factor * load.force, factor * load.moment};
      Value value = load_value(applied, statics_.about, request_.plane);
      if (found) {
        value["found"] = Value::truth(true);
        const bool is_couple = load.force == Vec3{};
        value[is_couple ? "moment" : "magnitude"] = Quantity{factor, is_couple ? kForce * kLength : kForce};
      } else {
        value["case"] = load.load_case;
        known.push_back(applied);
      }
      values[load.kind == NamedLoad::Kind::load ? "load" : "weight"][load.name] = std::move(value);
    }
    values["resultant"] = resultant_value(known, statics_.about, statics_.axis, request_.plane);
  }

  const StaticsRequest& statics_;
  const StructureRequest& request_;
  AssembledStructure assembled_;
  Evaluation& evaluation_;
  Results& results_;
  const Progress& progress_;
  Warnings general_;
  Solutions solutions_;
};

}  // namespace

void add_warnings(const Warnings& warnings, const std::string& combination, const Warnings& general, Results& results) {
  const std::string table = "combination." + combination;
  for (const Warning& warning : warnings.list()) {
    if (combination.empty()) {
      results.warnings.add(*warning.kind, warning.message, warning.path.empty() ? "statics" : warning.path);
    } else if (warning.kind->effect != WarningEffect::none || std::ranges::count(general.list(), warning) == 0) {
      results.warnings.add(*warning.kind, fmt::format("{}: {}", table, warning.message),
                           warning.path.empty() ? table : table + "." + warning.path);
    }
  }
}

void solve_statics(const StaticsRequest& request, Evaluation& evaluation) {
  StaticsAnswer(request, evaluation).add_results();
}

}  // namespace guldin
