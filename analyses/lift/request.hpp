#pragma once

#include <optional>
#include <string>
#include <vector>

#include "study/study.hpp"

namespace guldin {

struct LiftRequest : Request {
  std::string of;
  std::vector<Vec3> lugs;        // one to four, all apart
  std::optional<double> height;  // or else
  std::vector<double> lengths;   // one for each lug
};

void solve_lift(const LiftRequest& request, Evaluation& evaluation);

}  // namespace guldin
