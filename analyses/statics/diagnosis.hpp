// The results under `statics`: whether the structure is in equilibrium, and what is redundant or free to move.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "analyses/statics/explanation.hpp"
#include "analyses/statics/force_couple.hpp"
#include "statics/solve.hpp"

namespace guldin {

struct MotionResult {
  struct BodyMotion {
    std::string name;
    Motion::Twist twist;
  };

  std::string description;
  bool driven = false;
  std::vector<std::pair<std::string, Vec3>> points{};  // the named ones
  std::vector<BodyMotion> bodies{};
};

struct Diagnosis {
  // Over the whole structure.
  struct Sums {
    Vec3 about;
    ForceCouple loads;
    ForceCouple reactions;
    ForceCouple total;
  };

  Status status = Status::no_equilibrium;
  Failure failure = Failure::none;
  std::string explanation;
  bool plane = true;
  std::size_t redundants = 0;
  std::size_t mechanisms = 0;
  std::size_t slack_mechanisms = 0;
  std::size_t spins = 0;
  double residual = 0;
  bool only_shown_to_exist = false;
  Redundancy redundancy;
  std::vector<std::string> zero_force_members{};
  std::vector<MotionResult> motions{};
  std::optional<Sums> sums{};                    // unset if the structure has no forces
  std::optional<double> member_safety_factor{};  // both are unset without members
  std::optional<double> member_buckling_factor{};
};

// Without the members' factors. Moments are summed about `about`.
Diagnosis diagnose(const Structure& structure, const Equilibrium& equilibrium, const Vec3& about, const Units& units);

// As results spell them. Failure::none is empty.
std::string status_name(Status status);
std::string failure_name(Failure failure);

const ResultFields<Diagnosis>& diagnosis_fields();

}  // namespace guldin
