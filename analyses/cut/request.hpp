#pragma once

#include <optional>

#include "study/study.hpp"

namespace guldin {

// One plane, or the worst of those square to a line.
struct CutRequest : Request {
  std::size_t body = 0;
  Plane plane{};  // along a line, the first one
  std::optional<Vec3> to{};
  std::size_t count = 0;
};

void solve_cut(const CutRequest& request, Evaluation& evaluation);

}  // namespace guldin
