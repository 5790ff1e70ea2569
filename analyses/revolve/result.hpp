#pragma once

#include <vector>

#include "core/shapes/region.hpp"
#include "core/shapes/wire.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {

// In the coordinates of `frame`.
struct ShownRevolution {
  Region area;  // or, if this has no loops,
  Wire curve;
  Vec3 centroid;
  Axis axis{};
  Frame frame{};
  bool is_placed = true;  // as its section is
};

const std::vector<ResultSpec>& revolve_quantities();

}  // namespace guldin
