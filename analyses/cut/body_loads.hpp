// The loads and reactions on a modelled body, each distributed over its faces or edges so that a plane can divide it.
#pragma once

#include "analyses/cut/internal_forces.hpp"
#include "structure/assemble.hpp"

namespace guldin {

// A study's structure under all loads, or under one combination.
struct LoadedStructure {
  const StructureRequest& request;
  const AssembledStructure& assembled;
  const Factors* factors;
  const SolvedStructure& solution;
};

// Refuses a couple that has no place.
LoadedBody loads_on(std::size_t body, BodyShape& shape, const LoadedStructure& loaded);

// The levels between which a support or a joint acts, along a direction. The index is among the structure's restraints.
LevelRange extent_of(std::size_t restraint, const Vec3& direction, const LoadedStructure& loaded);

}  // namespace guldin
