#pragma once

#include <map>
#include <string>
#include <string_view>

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

// Where bodies are elastic, their deformation gives the forces. The results keep this under "elastic", and the task of
// statics waits for it by reading kElasticReactions.
struct ElasticEquilibria {
  std::map<std::string, Equilibrium> by_combination;  // without those that could not be solved
};

inline constexpr std::string_view kElasticReactions = "elastic.error.reactions";

}  // namespace guldin
