#pragma once

#include <string>
#include <vector>

#include "analyses/section/request.hpp"
#include "core/shapes/wire.hpp"
#include "study/study.hpp"

namespace guldin {

struct RevolveRequest : Request {
  std::string of;          // a section or a curve of the study; or else, of a command's file,
  SectionRequest section;  // this section,
  std::vector<int> edges;  // or these edges,
  bool as_curve = false;   // or all its curves
  Axis axis;
  bool axis_in_model = false;  // rather than in a section's own axes
  double angle = 2 * kPi;
};

void solve_revolve(const RevolveRequest& request, Evaluation& evaluation);

}  // namespace guldin
