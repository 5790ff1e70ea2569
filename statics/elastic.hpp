// Of all the forces in equilibrium, those whose deformations fit together: flexibility·f + e₀ + columnsᵀ·u = 0.
// Members of unknown stiffness are taken as rigid, and whatever their deformation would change is left drifting.
#pragma once

#include "statics/drifting.hpp"
#include "statics/equations.hpp"

namespace guldin {

struct ElasticState {
  Drifting forces;
  Drifting motion;  // by row
};

// With the columns that are not `removed`, which must be able to balance the loads. Nothing if round-off defeats it.
// `gaps` are by column, if there are any: how far a contact opens or slips, or by how much a cable is too long.
std::optional<ElasticState> solve_elastic(const Equations& equations, const std::vector<bool>& removed,
                                          Scatter& scatter, const Vector& gaps = {});

// The same where the unknowns `one_way` must not be negative, starting from forces that meet this.
std::optional<ElasticState> solve_one_way(const Equations& equations, const std::vector<int>& one_way, Vector start,
                                          Scatter& scatter);

}  // namespace guldin
