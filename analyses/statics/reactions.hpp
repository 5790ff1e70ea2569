// The forces in supports, joints, pins and ropes, and the displacements of the points.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analyses/statics/force_couple.hpp"
#include "statics/solve.hpp"

namespace guldin {

// Of a support or a joint.
struct ReactionResult {
  struct Contact {
    double normal = 0;
    double friction = 0;
    Reaction::State state = Reaction::State::none;
  };

  std::string name;
  ForceCouple components;
  Vec3 at;
  std::optional<std::vector<std::string>> between{};  // the two parts of a joint
  std::optional<Contact> contact{};
};

struct PinResult {
  std::string name;  // of its point
  ForceCouple components;
  std::vector<std::string> joins;
};

struct BodyResult {
  std::string name;
  std::vector<PinResult> pins;
};

struct RopeResult {
  std::string name;
  double tension = 0;
};

struct PointResult {
  std::string name;
  Vec3 displacement;
};

ReactionResult reaction_result(const Structure& structure, const Restraint& restraint, const Reaction& reaction,
                               const Units& units);
// Of the bodies that have a named point.
std::vector<BodyResult> body_results(const Structure& structure, const Equilibrium& equilibrium);
std::vector<RopeResult> rope_results(const Structure& structure, const Equilibrium& equilibrium);
// Of the named points.
std::vector<PointResult> point_results(const Structure& structure, const Equilibrium& equilibrium);

// "holds", "slides" or "open"; nothing if it is unknown.
std::optional<std::string> contact_state_name(const ReactionResult::Contact& contact);

const ResultFields<ReactionResult>& reaction_fields();
const ResultFields<BodyResult>& body_fields();
const ResultFields<RopeResult>& rope_fields();
const ResultFields<PointResult>& displacement_fields();

}  // namespace guldin
