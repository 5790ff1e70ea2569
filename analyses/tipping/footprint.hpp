// What a body stands on.
#pragma once

#include <vector>

#include "analyses/tipping/request.hpp"

namespace guldin {

struct Footprint {
  Plane ground;               // its normal points upwards
  std::vector<Vec3> outline;  // convex, and counter-clockwise from above
};

// Refuses points or faces that lie in one line, in no one plane or in an upright one, and faces that look upwards.
Footprint footprint_for(const TippingRequest& request, const Vec3& up, Evaluation& evaluation);

}  // namespace guldin
