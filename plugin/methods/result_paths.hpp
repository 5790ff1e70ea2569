// The paths of results that a host offers where an expression is typed.
#pragma once

#include <string>
#include <vector>

#include "study/results/results.hpp"

namespace guldin {

// The parameters, and then all numbers and nulls outside lists. The main results of a thing come before its details.
std::vector<std::string> result_paths(const Results& results);
// Of the known safety factors of the study's items, the least first.
std::vector<std::string> safety_factor_paths(const Results& results);

}  // namespace guldin
