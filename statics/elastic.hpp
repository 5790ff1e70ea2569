// Of all the forces in equilibrium, those whose deformations fit together: flexibility·f + e₀ + columnsᵀ·u = 0.
// Members of unknown stiffness are taken as rigid, and whatever their deformation would change is left indeterminate.
#pragma once

#include "statics/equations.hpp"
#include "statics/general_solution.hpp"

namespace guldin {

struct ElasticState {
  GeneralSolution forces;
  GeneralSolution motion;  // by row
};

// With the columns that are not `removed`, which must be able to balance the loads. Nothing if round-off defeats it.
// `gaps` are by column, if there are any: how far a contact opens or slips, or by how much a cable is too long.
std::optional<ElasticState> solve_elastic(const Equations& equations, const std::vector<bool>& removed,
                                          RandomNumbers& random, const Vector& gaps = {});

// The same where the unknowns `one_way` must not be negative, starting from forces that meet this.
std::optional<ElasticState> solve_one_way(const Equations& equations, const std::vector<int>& one_way, Vector start,
                                          RandomNumbers& random);

}  // namespace guldin
