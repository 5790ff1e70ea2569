// What a member carries, and how that compares with what it can carry.
#pragma once

#include "statics/solve.hpp"
#include "study/results.hpp"
#include "study/statics/strength.hpp"

namespace guldin {

Value member_value(const Structure& structure, const Equilibrium& equilibrium, std::size_t index,
                   const Strength& strength, const Units& units);

}  // namespace guldin
