#pragma once

#include <string>

#include "study/study.hpp"

namespace guldin {

struct FloatRequest : Request {
  std::string of;
  double density = 0;
};

void solve_float(const FloatRequest& request, Evaluation& evaluation);

}  // namespace guldin
