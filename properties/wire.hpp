// Integrals along curves, in a plane or in space.
#pragma once

#include <span>

#include "core/wire.hpp"
#include "properties/moments.hpp"

namespace guldin {

// The amount is the length. The tolerance is relative.
Moments integrate_wire(const Wire& wire, double tolerance);
Moments integrate_wire(std::span<const Segment> segments, double tolerance);

// The greatest of (point − from)·direction on the true curves.
double reach_of(const Wire& wire, const Vec3& from, const Vec3& direction);
Box3 box_of(const Wire& wire);

}  // namespace guldin
