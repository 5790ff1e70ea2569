#pragma once

#include <string>

#include "study/study.hpp"

namespace guldin {

struct CheckRequest : Request {
  std::string that;  // "section.arm.ixx >= 80 cm^4"
};

void solve_check(const CheckRequest& request, Evaluation& evaluation);

}  // namespace guldin
