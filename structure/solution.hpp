#pragma once

#include <string>

#include "statics/solve.hpp"

namespace guldin {

// A load that is distributed along a line of a body. The structure has only its resultant.
struct LineLoad {
  std::size_t load = 0;  // the index of its resultant among the structure's loads
  std::array<Vec3, 2> ends;
  std::array<Vec3, 2> intensities;  // at the ends, as force per length
};

// A structure under one set of factors, and its equilibrium.
struct SolvedStructure {
  std::string combination;  // empty where every load acts once
  Structure structure;
  Equilibrium equilibrium;
  std::vector<LineLoad> line_loads{};  // in the order of their loads
};

}  // namespace guldin
