#pragma once

#include <string>

#include "statics/solve.hpp"

namespace guldin {

// A loaded structure and its equilibrium, as results keep them for figures and cuts.
struct SolvedStructure {
  // What a [free_body] isolates.
  struct Part {
    std::string name;
    std::vector<std::size_t> points;
    std::vector<std::size_t> bodies;
  };

  std::string combination;  // empty where every load acts once
  Structure structure;
  Equilibrium equilibrium;
  std::vector<Part> free_bodies{};
};

}  // namespace guldin
