// An equilibrium, or the lack of one, in sentences for people.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "core/units.hpp"
#include "statics/solve.hpp"

namespace guldin {

// The names of the supports, joints, members and ropes that take part in a redundant state of stress.
struct Redundancy {
  std::vector<std::string> supports;
  std::vector<std::string> joints;
  std::vector<std::string> members;
  std::vector<std::string> ropes;
};

Redundancy redundancy_of(const Structure& structure, const Equilibrium& equilibrium);

// The status in whole sentences: what gives way, or what is redundant.
std::string status_text(const Structure& structure, const Equilibrium& equilibrium, const Units& units);

// "member AB buckles at 0.333 times these loads"
std::string buckling_text(const Structure& structure, const Stability& stability);
// Why an unstable equilibrium does not last, and the motion that grows.
std::string instability_text(const Structure& structure, const Equilibrium& equilibrium, const Units& units);
// "the structure has 1 free motion, which these loads leave at rest ..."
std::string mechanism_text(const Structure& structure, const Equilibrium& equilibrium, const Units& units);

}  // namespace guldin
