// What a host needs to give results their units.
#pragma once

#include "plugin/methods/service.hpp"
#include "study/results/results.hpp"

namespace guldin {

// The exponents of each quantity at TABLE.NAME.KEY and the size of its unit, in a tree of that shape.
Json dimensions_json(const Results& results);

}  // namespace guldin
