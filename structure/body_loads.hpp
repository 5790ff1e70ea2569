// All that acts on a modelled body, spread as it is where a plane can part it.
#pragma once

#include "analyses/cut/solve.hpp"

namespace guldin {

// Refuses a couple that has no place.
LoadedBody loads_on(std::size_t body, BodyShape& shape, const LoadedAssembly& loaded);

// How far the place of a support or a joint reaches along a direction. It counts in the structure's restraints.
LevelRange reach_of(std::size_t restraint, const Vec3& direction, const LoadedAssembly& loaded);

}  // namespace guldin
