// What statics found, under all loads together and under each combination.
#pragma once

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "analyses/statics/diagnosis.hpp"
#include "analyses/statics/free_bodies.hpp"
#include "analyses/statics/loads.hpp"
#include "analyses/statics/member_result.hpp"
#include "analyses/statics/reactions.hpp"
#include "structure/assemble.hpp"
#include "study/results/results.hpp"

namespace guldin {

// The results under one set of loads.
struct Loading {
  std::string combination{};                 // empty where every load acts once,
  std::shared_ptr<const Factors> factors{};  // and then this is null

  std::vector<LoadResult> loads{};
  std::vector<LoadResult> weights{};
  std::optional<ResultantResult> resultant{};  // unset without either

  // The rest is empty unless the structure was solved, which takes a support or a "?" load.
  std::shared_ptr<const SolvedStructure> solution{};
  std::optional<Diagnosis> diagnosis{};
  std::vector<ReactionResult> supports{};
  std::vector<ReactionResult> joints{};
  std::vector<BodyResult> bodies{};
  std::vector<RopeResult> ropes{};
  std::vector<PointResult> points{};
  std::vector<MemberResult> members{};
  std::vector<FreeBodyResult> free_bodies{};

  // Both are false if it was not solved.
  [[nodiscard]] bool stands() const { return diagnosis && diagnosis->status != Status::no_equilibrium; }
  [[nodiscard]] bool fails() const { return diagnosis && diagnosis->status == Status::no_equilibrium; }
  // A structure that buckles or rolls over keeps the forces under which it does.
  [[nodiscard]] bool has_forces() const { return solution && solution->equilibrium.has_forces(); }
};

// A draft, which is only drawn, has one too. Its loadings have no more than their names and factors.
struct StaticsResult {
  std::shared_ptr<const AssembledStructure> assembled{};
  std::vector<std::string> restraint_types{};  // "pin", "roller" and so on; empty for one that lists what it holds
  Loading all_loads{};
  std::vector<Loading> combinations{};

  // Under all loads, and then under each combination.
  [[nodiscard]] std::vector<const Loading*> loadings() const;
  // Under all loads if the name is empty. Null if there is no such combination.
  [[nodiscard]] const Loading* loading(std::string_view combination) const;
};

// Null if the study has no structure.
const StaticsResult* statics_of(const Results& results);
// Also makes its tree of values.
void add_statics_result(StaticsResult statics, Results& results);

std::vector<ResultSpec> statics_results();

}  // namespace guldin
