// The forces that a free-body diagram shows, before they are drawn.
#pragma once

#include "report/numbers.hpp"
#include "statics/free_body.hpp"
#include "structure/solution.hpp"

namespace guldin {

struct NamedLoad;

// A force or a couple, as it really acts.
struct Arrow {
  enum class Role { load, weight, reaction, link, resultant };

  std::string name;
  Role role = Role::load;
  Vec3 at;
  Vec3 vector;  // only its line counts if it is unknown
  bool couple = false;
  bool unknown = false;
  Vec3 side{};  // where the member or the rope that exerts it lies
};

// A load that is distributed along a beam or a body.
struct LoadProfile {
  std::array<Vec3, 2> ends;
  std::array<Vec3, 2> intensities;
  AppliedForce whole;
  std::optional<std::size_t> body{};
};

struct NamedForce {
  std::string name;
  AppliedForce force;
};

struct ForceSet {
  std::vector<Arrow> arrows;  // reactions and pin forces by their components
  std::vector<LoadProfile> profiles;
  std::vector<NamedForce> wholes;  // the same forces, unresolved
};

// `values` are the solution's, and name its weights and the loads on its beams.
ForceSet forces_on_whole(const SolvedStructure& solution, const Value& values);
ForceSet forces_on_part(const SolvedStructure& solution, const FreeBody& part, const Value& values);
// The solution need not have an equilibrium.
ForceSet forces_of_load(const SolvedStructure& solution, const NamedLoad& load);
ForceSet forces_of_support(const SolvedStructure& solution, std::size_t index);
// Their resultant on its line of action, near their middle, and the couple that remains. A single load has none.
std::vector<Arrow> resultant_arrows(const std::vector<AppliedForce>& loads);
// Of a study without supports.
ForceSet forces_of_system(const Value& values);

// Two or more known forces whose lines meet in one point, and no couple.
bool are_concurrent(const ForceSet& forces);

// Each equation term by term, with moments about the first reaction.
Table equilibrium_sums(const Structure& structure, const ForceSet& forces, const NumberStyle& style);

}  // namespace guldin
