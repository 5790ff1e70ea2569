// Integrals along curves, in a plane or in space.
#pragma once

#include <span>

#include "core/shapes/wire.hpp"
#include "properties/moments.hpp"

namespace guldin {

// The amount is the length. The tolerance is relative.
Moments integrate_wire(const Wire& wire, double tolerance);
Moments integrate_wire(std::span<const Segment> segments, double tolerance);

}  // namespace guldin
