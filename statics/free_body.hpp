// Part of a structure in isolation, as in the method of sections.
#pragma once

#include <span>
#include <vector>

#include "statics/force_system.hpp"
#include "statics/solve.hpp"

namespace guldin {

struct FreeBody {
  // A load on a beam that is inside as a whole.
  struct Carried {
    std::size_t member = 0;
    AppliedForce load;
  };

  std::vector<Action> actions;       // from outside
  std::vector<std::size_t> members;  // that are inside
  std::vector<Carried> carried;
  Resultant sum;  // of both, about the place of the first
  // The imbalance, relative to the greatest of these forces or of the structure's loads. It is NaN if one is unknown.
  double residual = 0;
};

// Also inside are each point that belongs to these bodies alone, and each member whose two ends are inside.
FreeBody isolate(const Structure& structure, const Equilibrium& equilibrium, std::span<const std::size_t> points,
                 std::span<const std::size_t> bodies);

}  // namespace guldin
