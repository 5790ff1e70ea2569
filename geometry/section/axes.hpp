// A section's axes, and how planes and directions are named.
#pragma once

#include <optional>
#include <string>

#include "core/vector.hpp"

namespace guldin {

// In a horizontal plane x and y are the model's X and Y. In any other, y is Z projected, and x is horizontal, toward
// +X or else +Y. The origin is the model's, projected. `x_axis` turns these axes in their plane.
Frame frame_of(const Plane& plane, const std::optional<Vec3>& x_axis);

// The frame in a part's own coordinates. What it flattens, times the placement's scale, is in the model's frame.
Frame frame_in_part(const Frame& frame, const Placement& placement);

// Of a direction and its opposite, the one whose greatest component is positive.
Vec3 forward(const Vec3& direction);

std::string direction_text(const Vec3& direction);  // "z" or "(0, 0.6, 0.8)"
std::string plane_text(const Plane& plane);         // "plane z = 10 mm"

}  // namespace guldin
