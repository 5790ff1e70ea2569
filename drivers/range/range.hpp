// [range.NAME]: the values of a parameter between which equilibrium holds.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "drivers/search.hpp"

namespace guldin {

struct RangeResult {
  struct End {
    Quantity at;        // NaN if there is no range
    std::string limit;  // how equilibrium fails beyond it; empty if the search ends there
  };

  End low;
  End high;
  std::vector<Quantity> within;
};

// Leaves its warnings with the evaluation.
RangeResult solve_range(const SearchRequest& request, Evaluation& evaluation);

}  // namespace guldin
