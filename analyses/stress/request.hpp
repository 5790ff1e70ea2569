#pragma once

#include <string>
#include <vector>

#include "properties/section_loads.hpp"
#include "study/study.hpp"

namespace guldin {

struct StressRequest : Request {
  std::string section;  // its name; the loads and the points are in its reference axes
  SectionLoads loads{};
  std::vector<Vec2> points{};
  bool field = false;

  [[nodiscard]] std::string section_path() const { return Topic{"section", section, ""}.path(); }
};

void solve_stress(const StressRequest& request, Evaluation& evaluation);

}  // namespace guldin
