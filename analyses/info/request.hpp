#pragma once

#include "study/study.hpp"

namespace guldin {

struct InfoRequest : Request {
  bool edges = false;
};

class Value;

void solve_info(const InfoRequest& request, Evaluation& evaluation);
Value drawing_info(Evaluation& evaluation);

}  // namespace guldin
