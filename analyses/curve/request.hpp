#pragma once

#include <optional>

#include "core/shapes/wire.hpp"
#include "study/study.hpp"

namespace guldin {

struct CurveRequest : Request {
  std::optional<Wire> parts;  // or else those of
  Source source;              // this, which is the study's model if it is empty
  ShapeChoice edges;          // of a model; all if there are none
};

void solve_curve(const CurveRequest& request, Evaluation& evaluation);

}  // namespace guldin
