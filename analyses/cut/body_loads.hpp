// All that acts on a modelled body, spread as it is where a plane can part it.
#pragma once

#include "analyses/cut/cut.hpp"
#include "structure/assemble.hpp"

namespace guldin {

// A study's structure under one set of factors.
struct LoadedStructure {
  const StructureRequest& request;
  const AssembledStructure& assembled;
  const Factors* factors;
  const SolvedStructure& solution;
};

// Refuses a couple that has no place.
LoadedBody loads_on(std::size_t body, BodyShape& shape, const LoadedStructure& loaded);

// How far the place of a support or a joint reaches along a direction. It counts in the structure's restraints.
LevelRange reach_of(std::size_t restraint, const Vec3& direction, const LoadedStructure& loaded);

}  // namespace guldin
