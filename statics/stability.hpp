// Whether an equilibrium lasts when it is disturbed: whether a free motion grows, and whether something buckles.
#pragma once

#include "statics/equations.hpp"

namespace guldin {

// Sets `stability`, and adds an unstable free motion to `motions`. `example` is the same equilibrium with one possible
// value for each force that is unknown, and `forces` are its values by column.
void check_stability(const Equations& equations, const Equilibrium& example, const Vector& forces,
                     Equilibrium& equilibrium);

}  // namespace guldin
