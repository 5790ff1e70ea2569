// Picked faces that are cylinders.
#pragma once

#include "structure/solids/picked_geometry.hpp"

namespace guldin {

// Nothing unless the face is a cylinder.
std::optional<double> cylinder_radius(const PickedShape& face);

// Whether the material lies outside a cylinder.
bool is_hole(const PickedShape& cylinder);

// Where a force acts that the cylinders share by their areas, each through its axis. Refuses any other face, and a
// force along an axis.
Vec3 bearing_centre(const PickedGeometry& picked, const Vec3& force);

}  // namespace guldin
