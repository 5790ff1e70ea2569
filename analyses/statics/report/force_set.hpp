// The forces that a free-body diagram shows, before they are drawn.
#pragma once

#include "analyses/statics/result.hpp"
#include "statics/free_body.hpp"

namespace guldin {

// A force or a couple, pointing the way that it acts.
struct Arrow {
  // An internal force is that of a member, a rope or a pin, which a free body shows where it is cut.
  enum class Role { load, weight, reaction, internal, resultant };

  std::string name;
  Role role = Role::load;
  Vec3 at;
  Vec3 vector;  // if it is unknown, only its line of action
  bool couple = false;
  bool unknown = false;
  Vec3 side{};  // where the member or the rope that exerts it lies
};

// A load that is distributed along a beam or a body.
struct LoadProfile {
  std::array<Vec3, 2> ends;
  std::array<Vec3, 2> intensities;
  AppliedForce resultant;
  std::optional<std::size_t> body{};
};

struct NamedForce {
  std::string name;
  AppliedForce force;
};

struct ForceSet {
  std::vector<Arrow> arrows;  // reactions and pin forces by their components
  std::vector<LoadProfile> profiles;
  std::vector<NamedForce> unresolved;  // the same forces, each in one piece
};

// Of a loading that was solved.
ForceSet forces_on_whole(const Loading& loading);
ForceSet forces_on_part(const Loading& loading, const FreeBody& part);
// The solution need not have an equilibrium.
ForceSet forces_of_load(const SolvedStructure& solution, const NamedLoad& load);
ForceSet forces_of_support(const SolvedStructure& solution, std::size_t index);
// Their resultant on its line of action, near their middle, and the couple that remains. A single load has none.
std::vector<Arrow> resultant_arrows(const std::vector<AppliedForce>& loads);
// Of a study without supports.
ForceSet forces_of_system(const Loading& loading);

// Two or more known forces whose lines meet in one point, and no couple.
bool are_concurrent(const ForceSet& forces);

}  // namespace guldin
