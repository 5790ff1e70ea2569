// From the values of the unknowns to the results that people ask for.
#pragma once

#include "statics/drifting.hpp"
#include "statics/equations.hpp"

namespace guldin {

// Sets the forces, diagrams, displacements and residual. Without `motion`, no displacement is known.
void read_results(const Equations& equations, const Drifting& forces, const Drifting* motion, Equilibrium& result);

// Sets them all to unknown.
void read_nothing(const Equations& equations, Equilibrium& result);

// Of any point, or place on a body where something acts. `motion` is by row.
double farthest_movement(const Equations& equations, const Vector& motion);

// From values by row, as they are.
Motion unscaled_motion(const Equations& equations, const Vector& motion);

// From values by row, turned so that the loads do positive work.
Motion motion_of(const Equations& equations, Vector motion);

}  // namespace guldin
