// Fully plastic bending: the line that halves a section's area, and the first moment of both halves about it.
#pragma once

#include <span>

#include "properties/area_moments.hpp"

namespace guldin {

struct PlasticAxis {
  double level = 0;        // the line's distance to the left of the origin; in a gap between pieces, the gap's middle
  double modulus = 0;      // ∫|distance from the line| dA
  double level_error = 0;  // both absolute
  double modulus_error = 0;
};

// The line runs along the unit vector `direction`. The parts have some area, and lie about the origin so that no digits
// are lost. `doubt` is the weighted area by which their boundaries may be off.
PlasticAxis plastic_axis(std::span<const WeightedRegion> parts, Vec2 direction, double doubt, double tolerance);

}  // namespace guldin
