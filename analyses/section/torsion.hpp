// The torsion properties among a section's results.
#pragma once

#include <optional>
#include <string_view>

#include "analyses/section/result.hpp"
#include "properties/torsion/torsion.hpp"
#include "study/parts/yield.hpp"
#include "study/results/results.hpp"
#include "study/study.hpp"

namespace guldin {

struct Evaluation;

// Solves, and adds the results to `value`. Where the solver fails, they are null and a warning says why.
void add_torsion(SectionResult& answered, const Topic& topic, Value& value, Evaluation& evaluation);

}  // namespace guldin
