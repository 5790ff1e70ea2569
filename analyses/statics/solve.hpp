#pragma once

#include "analyses/statics/request.hpp"

namespace guldin {

// Under all its loads, and under each combination.
void solve_statics(const StaticsRequest& request, Evaluation& evaluation);
// Only assembles the structure, so that a host can draw one that is not ready to be solved.
void draft_statics(const StaticsRequest& request, Evaluation& evaluation);

}  // namespace guldin
