// From where to look at a solid.
#pragma once

#include <optional>

#include "core/shapes/mesh.hpp"

namespace guldin {

// Toward the eye: an oblique direction from which this point of a closed surface is seen, and much else with it.
// Nothing if the point lies inside the material, or is hidden from all sides.
std::optional<Vec3> direction_that_shows(const Mesh& mesh, const Vec3& point);

// With z up: the rows point to the right, downwards and toward the eye.
Mat3 view_axes(const Vec3& toward_eye);

}  // namespace guldin
