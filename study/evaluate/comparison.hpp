// Expressions over a study's parameters and results.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "study/results/results.hpp"

namespace guldin {

struct Reading {
  Quantity value;
  std::string unknown;             // the path of a result that is null, if there is one; the value is then NaN
  std::vector<std::string> reads;  // the paths of the results that it uses
  bool reads_combination = false;  // one of them was taken from the combination that was given
};

// What a task's expression read, as it was evaluated. It is kept among the results' structs under the task's path, and
// under each combination, so that a check can follow it back.
struct ResultsRead {
  std::vector<std::string> paths;
};

// Its value is the side that holds the results; the left one if both do.
struct Comparison : Reading {
  std::string sign;  // "<", "<=", "=", ">=" or ">", as it reads from value to limit
  Quantity limit;
};

// Bare numbers are in `results.units`. These refuse unknown paths, and dimensions that do not fit. Results that depend
// on the loads are those under `combination`, if one is given and their path names none.
Reading evaluate_over(std::string_view expression, const Results& results, const std::string& combination = {});
Comparison compare(std::string_view text, const Results& results, const std::string& combination = {});

// As a result. An infinite one, such as a safety factor without any stress, stays so for the checks that read it.
Value expression_value(const Quantity& value);

}  // namespace guldin
