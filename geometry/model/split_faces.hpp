// Exporters write a cylinder, a cone or a ball as two faces or more. A user who clicks one means the whole surface.
#pragma once

#include <vector>

#include "geometry/kernel/shape.hpp"

namespace guldin {

// For each face, in TopExp::MapShapes order, the index of the first face of its surface. Two faces are of one surface
// if it curves across the edge between them, and has neither a kink nor a jump in curvature there. So a flat face that
// is divided, or a shaft that is divided along its length, keeps the pieces that its designer made.
std::vector<std::size_t> surfaces_of_faces(const Shape& shape);

// The faces of `shape` that make one surface with `face`, that one included.
std::vector<Shape> whole_surface(const Shape& shape, const Shape& face);

}  // namespace guldin
