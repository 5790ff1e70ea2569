#pragma once

#include "study/study.hpp"

namespace guldin {

struct SurfaceRequest : Request {
  ShapeChoice faces;  // all if there are none
};

void solve_surface(const SurfaceRequest& request, Evaluation& evaluation);

}  // namespace guldin
