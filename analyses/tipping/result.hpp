#pragma once

#include <string>
#include <vector>

#include "study/results/result_fields.hpp"

namespace guldin {

// The angle and the margin are negative for a body that falls over as it stands.
struct TippingResult {
  std::string of;
  Vec3 up;
  Vec3 centre;
  std::vector<Vec3> outline;  // the convex hull of the footprint, counter-clockwise from above
  double angle = 0;
  Vec3 direction{};  // level, and of unit length
  Vec3 pivot{};      // the point of the outline that the plumb line crosses at that angle
  double margin = 0;
  double height = 0;  // of the centre, along its plumb line
  double slope = 0;   // of the ground

  [[nodiscard]] bool stable() const { return margin > 0; }
  [[nodiscard]] Vec3 plumb_point() const { return centre - height * up; }
};

const ResultFields<TippingResult>& tipping_fields();

}  // namespace guldin
