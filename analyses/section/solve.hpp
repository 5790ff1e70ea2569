#pragma once

#include "analyses/section/request.hpp"
#include "analyses/section/result.hpp"

namespace guldin {

// Adds only its warnings to the evaluation's results.
SectionResult measure_section(const SectionRequest& request, Evaluation& evaluation);
void solve_section(const SectionRequest& request, Evaluation& evaluation);

}  // namespace guldin
