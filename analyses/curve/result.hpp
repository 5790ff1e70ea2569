#pragma once

#include "core/shapes/wire.hpp"
#include "properties/moments.hpp"
#include "study/results/result_fields.hpp"

namespace guldin {

struct CurveResult {
  struct Errors {
    double length = 0;
    double centroid = 0;  // relative to the box's diagonal
  };

  Wire wire;
  Moments moments;  // as of a uniform wire
  Box3 box;
  Errors error;
};

const ResultFields<CurveResult>& curve_fields();

}  // namespace guldin
