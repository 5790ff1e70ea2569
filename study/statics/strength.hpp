#pragma once

#include <optional>
#include <vector>

#include "core/region.hpp"

namespace guldin {

// What stresses are computed from, in the member's axes. With several materials, it is the transformed section.
// A number that is not known is NaN.
struct Strength {
  struct Zone {
    Region region;  // about the centroid; empty if only the area is known
    double modular_ratio = 1;
    std::optional<double> yield;
  };

  double area = 0;
  double ixx = 0;
  double iyy = 0;
  double ixy = 0;
  std::vector<Zone> zones;  // none if not even the area is known
};

}  // namespace guldin
