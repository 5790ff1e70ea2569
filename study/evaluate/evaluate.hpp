#pragma once

#include "core/work.hpp"
#include "study/results/results.hpp"
#include "study/study.hpp"

namespace guldin {

class Inputs;

inline constexpr double kIntegralTolerance = 1e-9;  // unless the study gives one

// Answers every request, and reads the files that they need. Throws Refusal, or Cancelled if `progress` does.
Results evaluate(const Study& study, const Progress& progress = {});

// The same, with files that stay loaded from one evaluation to the next.
Results evaluate(const Study& study, Inputs& inputs, const Progress& progress);

}  // namespace guldin
