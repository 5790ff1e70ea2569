// The catalogue as results.
#pragma once

#include <string_view>

#include "study/results/results.hpp"

namespace guldin {

// Under `profiles`, those that match the pattern: `name`, `dimensions`, `area`, `mass_per_length` in steel, `ixx`,
// `iyy`.
Results list_profiles(std::string_view pattern, const Units& units);

}  // namespace guldin
