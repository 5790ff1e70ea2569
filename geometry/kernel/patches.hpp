#pragma once

#include "core/shapes/patch.hpp"
#include "geometry/kernel/shape.hpp"

namespace guldin {

// Every face of a shape as a plain patch, where the shape stands. Faces embedded in a solid bound nothing and are left
// out.
Boundary patches_of(const Shape& shape);

// Those faces, in the same order.
std::vector<Shape> bounding_faces(const Shape& shape);

}  // namespace guldin
