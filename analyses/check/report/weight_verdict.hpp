// What the tables that follow from a mass add to a study's verdict.
#pragma once

#include <optional>
#include <string>

#include "analyses/check/report/verdict.hpp"

namespace guldin {

// Of the first body that tips over, rolls over in its sling or is swamped.
std::optional<Verdict> verdict_on_upsets(const Results& results);
// Whether a floating body has turned away from how it is drawn, since it is not stable there.
bool has_capsized(const Results& results);
// The main figure of each such table: "it tips at 9.69°". Empty if there is none.
std::string weight_figures(const Results& results);

}  // namespace guldin
