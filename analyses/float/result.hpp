#pragma once

#include <string>
#include <vector>

#include "study/results/result_fields.hpp"

namespace guldin {

// Points and directions are in the model's axes: the body stays as it is drawn, and the liquid's surface tilts.
struct FloatResult {
  std::string of;
  Vec3 centre;
  Vec3 vertical;
  Vec3 weakest;  // the level direction toward which it heels most easily
  Vec3 buoyancy_at;
  double draught = 0;
  double freeboard = 0;
  double tilt = 0;
  double gm = 0;
  double displacement = 0;
  double waterplane_area = 0;
  bool open = false;  // the freeboard is that of a rim
  std::vector<std::vector<Vec3>> waterline;
};

const ResultFields<FloatResult>& float_fields();

}  // namespace guldin
