// Making shapes of simple bodies, meshes and instances, and placing them.
#pragma once

#include <vector>

#include "core/shapes/primitive.hpp"
#include "geometry/model/model.hpp"

namespace guldin {

// A solid, a face or an edge; unset for a point. Refuses a body that is too small for the kernel.
Shape shape_of(const Primitive& primitive);

// Where the instance stands. A mesh has none.
std::vector<Shape> solids_of(const Model& model, const Instance& instance);

Shape turned_inside_out(const Shape& solid);

// With a flat face for each triangle. The mesh must be closed and face outwards.
Shape solids_of(const Mesh& mesh);

Shape placed(const Shape& shape, const Placement& placement);

}  // namespace guldin
