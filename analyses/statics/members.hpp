// What the members carry, and how that compares with what they can carry.
#pragma once

#include <span>

#include "structure/assemble.hpp"
#include "study/results/result_fields.hpp"
#include "study/results/results.hpp"

namespace guldin {

// The least over all members. One is infinite if nothing limits it, and NaN if that of any member is unknown.
struct LeastFactors {
  double safety = kInfinity;
  double buckling = kInfinity;
};

// Sets values["member"]. `frame_buckling` is by member, or empty: the factor at which the whole frame buckles with that
// member. It is infinite for a member that takes no part, and NaN where it cannot be known.
LeastFactors set_members(Value& values, const AssembledStructure& assembled, const SolvedStructure& solution,
                         const Factors* factors, std::span<const double> frame_buckling, const Units& units,
                         Warnings& warnings);

}  // namespace guldin
