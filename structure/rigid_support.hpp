// The moments that a support resists if it holds every point of its faces or edges.
#pragma once

#include "structure/request.hpp"
#include "structure/solids/picked_geometry.hpp"

namespace guldin {

// Adds to its `moments` those that forces along its `forces` can exert about the centroid. All stay square to each
// other.
void add_rigid_moments(RestraintRequest& support, const PickedGeometry& picked);

}  // namespace guldin
