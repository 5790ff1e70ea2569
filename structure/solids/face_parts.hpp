// The parts of picked faces that lie inside solids.
#pragma once

#include "core/shapes/primitive.hpp"
#include "structure/solids/picked_geometry.hpp"

namespace guldin {

// The solids must not overlap. Nothing if no part of the face is inside, and the face as it is if all of it is.
// Refuses a face that the kernel fails to divide.
std::optional<PickedShape> part_inside(const PickedShape& face, std::span<const Shape> solids);

// The faces' parts inside a ball or a box. Refuses faces of which nothing is inside.
PickedGeometry narrowed(const PickedGeometry& picked, const Primitive& within);

}  // namespace guldin
