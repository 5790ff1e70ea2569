#pragma once

#include "core/work.hpp"
#include "study/results.hpp"
#include "study/study.hpp"

namespace guldin {

// Reads the model and answers every request. Throws Refusal, or Cancelled if `progress` does.
Results evaluate(const Study& study, const Progress& progress = {});

}  // namespace guldin
