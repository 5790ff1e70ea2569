#pragma once

#include "analyses/section/request.hpp"
#include "analyses/section/result.hpp"

namespace guldin {

// The names of the results that need the torsion solver, those of their errors included.
std::vector<std::string_view> torsion_result_names();

// Adds only its warnings to the evaluation's results.
SectionResult measure_section(const SectionRequest& request, Evaluation& evaluation);
void solve_section(const SectionRequest& request, Evaluation& evaluation);

}  // namespace guldin
