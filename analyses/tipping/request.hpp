#pragma once

#include <string>
#include <vector>

#include "study/study.hpp"

namespace guldin {

struct TippingRequest : Request {
  std::string of;
  std::vector<Vec3> footprint;  // or else
  ShapeChoice faces;
};

void solve_tipping(const TippingRequest& request, Evaluation& evaluation);

}  // namespace guldin
