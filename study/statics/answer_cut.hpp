#pragma once

#include "study/results.hpp"
#include "study/statics/assemble.hpp"
#include "study/statics/solution.hpp"

namespace guldin {

// A study's structure under one set of factors.
struct LoadedAssembly {
  const StaticsRequest& request;
  const Assembly& assembly;
  const Factors* factors;
  const SolvedStructure& solution;
};

// All that stands under `cut.NAME`. What cannot be known is null, and a warning says why.
Value cut_value(const CutRequest& cut, const LoadedAssembly& loaded, Evaluation& evaluation, Warnings& warnings);

}  // namespace guldin
