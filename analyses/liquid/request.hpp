#pragma once

#include <optional>

#include "study/study.hpp"

namespace guldin {

struct LiquidRequest : Request {
  Vec3 inside;
  double density = 0;
  std::optional<double> level;  // or else
  double volume = 0;
};

void solve_liquid(const LiquidRequest& request, Evaluation& evaluation);

}  // namespace guldin
