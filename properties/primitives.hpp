// Closed forms for simple bodies.
#pragma once

#include "core/shapes/primitive.hpp"
#include "properties/moments.hpp"

namespace guldin {

// The amount is a volume, an area or a length, as the body's dimension has it; a point's is 1.
Moments moments_of(const Primitive& primitive);
// Both sides of a plate or disc; none for a rod, ring or point.
double surface_area_of(const Primitive& primitive);
Box3 box_of(const Primitive& primitive);
// Whether a solid holds the point, and not just on its surface. No thin body does.
bool holds(const Primitive& primitive, const Vec3& point);

}  // namespace guldin
