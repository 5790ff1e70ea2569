// An equilibrium whose redundant forces have been found elsewhere, from the deformation of its bodies.
#pragma once

#include "statics/equations.hpp"
#include "statics/general_solution.hpp"

namespace guldin {

// By column, for contacts and loads of unknown size: the force that the rigid structure has. It may be NaN.
std::vector<std::optional<double>> given_forces(const Equations& equations, const Equilibrium& rigid);

// Sets the columns of a restraint so that they make this reaction, as far as they can.
void set_reaction(const Equations& equations, std::size_t restraint, const Wrench& reaction, Vector& forces);

struct DeformedEquilibrium {
  Equilibrium equilibrium;
  double imbalance = 0;  // the greatest force by which they had to be changed to balance exactly
};

// `forces` are by column, and `motion` is by row; null if the movements are unknown.
DeformedEquilibrium deformed_equilibrium(const Equations& equations, Equilibrium rigid, GeneralSolution forces,
                                         const GeneralSolution* motion);

}  // namespace guldin
