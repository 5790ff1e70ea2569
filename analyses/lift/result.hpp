#pragma once

#include <algorithm>
#include <string>
#include <vector>

#include "study/results/result_fields.hpp"

namespace guldin {

struct SlingLeg {
  Vec3 lug;
  double length = 0;
  double tension = 0;
  double angle = 0;  // from the vertical; unknown if it is slack
  bool slack = false;
};

// Places and directions are in the model's axes, which tilt with the body.
struct LiftResult {
  std::string of;
  Vec3 centre;
  double weight = 0;
  Vec3 hook;
  Vec3 vertical;  // upwards, as it hangs
  double tilt = 0;
  bool stable = false;
  bool is_worst_case = false;  // statics leaves the shares open, so each tension is the most that its leg may get
  std::vector<SlingLeg> legs;

  [[nodiscard]] double tension_max() const { return std::ranges::max(legs, {}, &SlingLeg::tension).tension; }
};

const ResultFields<LiftResult>& lift_fields();

}  // namespace guldin
