// How much of a limit a result takes up, as a share: 1 is just at the limit.
#pragma once

#include <optional>

#include "report/document.hpp"

namespace guldin {

// The demand over the capacity.
struct Utilisation {
  double demand = 0;
  double capacity = 0;

  [[nodiscard]] double share() const { return demand / capacity; }
};

// A limit that caps the value's size is the capacity, as in stress <= 200 and in moment >= −50. One that the size must
// reach is the demand, as in factor >= 1.5. Nothing where that ratio would mislead: for an unknown value, a limit of 0,
// or sides of opposite signs.
std::optional<Utilisation> use_of(double value, double limit, bool is_upper_limit);

// In per cent and rounded up to a tenth, so that what is over its limit never shows as 100.
Cell use_cell(double share);

}  // namespace guldin
