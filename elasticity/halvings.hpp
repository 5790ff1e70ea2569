// How often each tetrahedron is halved in one step of refinement.
#pragma once

#include "elasticity/assessment.hpp"
#include "elasticity/mesh/bisection.hpp"

namespace guldin::elasticity {

// Each solve costs as much as the whole mesh, so where few elements miss, more are halved than must be. That makes the
// next solve the last.
Halvings halvings_for(const Marks& marks);

// The elements that are likely to be added, over those that there are.
double growth_of(const Halvings& halvings);

}  // namespace guldin::elasticity
