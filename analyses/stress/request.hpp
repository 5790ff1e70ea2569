#pragma once

#include <string>
#include <vector>

#include "properties/section_loads.hpp"
#include "study/study.hpp"

namespace guldin {

struct StressRequest : Request {
  std::string section;  // the name of a SectionRequest, in whose reference axes the rest is
  SectionLoads loads{};
  std::vector<Vec2> points{};
  bool field = false;
};

void solve_stress(const StressRequest& request, Evaluation& evaluation);

}  // namespace guldin
