// From the solutions of successive orders to the field of the last, with its error.
#pragma once

#include "elasticity/solver/solver.hpp"
#include "elasticity/stress/field.hpp"

namespace guldin::elasticity {

// At least two solutions, from the least order up. `is_free` says for each true face whether nothing acts on it.
Field recover(std::shared_ptr<const FieldNodes> nodes, Discretisation& discretisation, const LoadSet& loads,
              std::span<const Solution> solutions, const std::vector<bool>& is_free);

}  // namespace guldin::elasticity
