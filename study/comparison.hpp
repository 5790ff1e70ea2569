// Two expressions over a study's parameters and results, and the sign between them.
#pragma once

#include <string>
#include <string_view>

#include "study/results.hpp"

namespace guldin {

struct Comparison {
  std::string sign;  // "<", "<=", "=", ">=" or ">", as it reads from value to limit
  Quantity value;    // the side that holds the results; the left one if both do
  Quantity limit;
  std::string unknown;  // the path of a result that is null, if there is one; both sides are then NaN
};

// Bare numbers are in `results.units`. Refuses unknown paths, and sides of different dimensions.
Comparison compare(std::string_view text, const Results& results);

}  // namespace guldin
