// Results in the formats of other programs. Each function gives one file's bytes, for the results of any number of
// inputs, and refuses results that hold nothing for its format.
#pragma once

#include <span>
#include <string>

#include "study/results/result_spec.hpp"
#include "study/results/results.hpp"

namespace guldin {

// Every result by its path, with its unit.
std::string to_csv(std::span<const Results> results, std::span<const ResultSpec> specs);
// The same, and a sheet for each list.
std::string to_xlsx(std::span<const Results> results, std::span<const ResultSpec> specs);

}  // namespace guldin
