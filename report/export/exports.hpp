// Results in the formats of other programs. Each function gives one file's bytes, for the results of any number of
// inputs, and refuses results that hold nothing for its format.
#pragma once

#include <span>
#include <string>

#include "study/results/result_spec.hpp"
#include "study/results/results.hpp"

namespace guldin {

// Of one input, a row for each value. Of several, a row for each input.
std::string to_csv(std::span<const Results> results, std::span<const ResultSpec> specs);
bool is_own_csv(std::string_view start);
// A sheet for each of these, and one for each list.
std::string to_xlsx(std::span<const Results> results, std::span<const ResultSpec> specs);

}  // namespace guldin
