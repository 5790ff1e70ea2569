// From the values of the unknowns to reactions, member forces and displacements.
#pragma once

#include "statics/equations.hpp"
#include "statics/general_solution.hpp"

namespace guldin {

// Sets the forces, diagrams, displacements and residual. Without `motion`, no displacement is known.
void recover_results(const Equations& equations, const GeneralSolution& forces, const GeneralSolution* motion,
                     Equilibrium& result);

// Sets the same results to NaN.
void set_results_unknown(const Equations& equations, Equilibrium& result);

// Of any point, or place on a body where something acts. `motion` is by row.
double farthest_movement(const Equations& equations, const Vector& motion);

// From values by row, as they are.
Motion unscaled_motion(const Equations& equations, const Vector& motion);

// From values by row, turned so that the loads do positive work.
Motion motion_of(const Equations& equations, Vector motion);

}  // namespace guldin
