#pragma once

#include <string>

#include "statics/solve.hpp"

namespace guldin {

// A loaded structure and its equilibrium, as results keep them for figures and cuts.
struct SolvedStructure {
  std::string combination;  // empty where every load acts once
  Structure structure;
  Equilibrium equilibrium;
};

}  // namespace guldin
