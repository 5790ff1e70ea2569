#pragma once

#include "structure/assemble.hpp"
#include "structure/solution.hpp"
#include "study/results/results.hpp"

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
