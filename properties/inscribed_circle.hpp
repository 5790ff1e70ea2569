// The widest circle that fits inside a region.
#pragma once

#include "core/shapes/region.hpp"

namespace guldin {

// Its radius. That of a plate, a tube or a round bar is exact, and others are right to about six digits.
double inscribed_radius(const Region& region);

}  // namespace guldin
