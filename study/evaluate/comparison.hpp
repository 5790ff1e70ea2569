// Two expressions over a study's parameters and results, and the sign between them.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "study/results/results.hpp"

namespace guldin {

struct Comparison {
  std::string sign;  // "<", "<=", "=", ">=" or ">", as it reads from value to limit
  Quantity value;    // the side that holds the results; the left one if both do
  Quantity limit;
  std::string unknown;             // the path of a result that is null, if there is one; both sides are then NaN
  std::vector<std::string> reads;  // the paths of the results that it uses
  bool reads_combination = false;  // one of them was taken from the combination that was given
};

// Bare numbers are in `results.units`. Refuses unknown paths, and sides of different dimensions.
// Results of statics are those under `combination`, if one is given and their path names none.
Comparison compare(std::string_view text, const Results& results, const std::string& combination = {});

}  // namespace guldin
