// The kernel's share in taking parts of faces. All shapes are in the model's coordinates.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "geometry/model/pick_shape.hpp"
#include "geometry/section/section_of.hpp"

namespace guldin {

// Points of the surfaces on which the faces lie. They may be outside the faces' outlines.
std::vector<Vec3> points_on_surface(const Shape& faces);

// The numbers of those faces of the instances whose boxes come within `margin` of the shape's.
std::vector<int> faces_near(const Model& model, std::span<const std::size_t> instances, const Shape& shape,
                            double margin);

// The solid that a flat face sweeps from −`reach` to +`reach`. Unset if the kernel fails.
Shape swept_both_ways(const Shape& face, const Vec3& reach);

// The picked face, reduced to these pieces of it. Each is turned to face as the whole does.
PickedShape with_pieces(PickedShape face, std::span<const Shape> pieces);

// The region that flat faces, or parts of them, cover in their common plane.
PlaneSection section_of_picked(std::span<const PickedShape> faces);

}  // namespace guldin
