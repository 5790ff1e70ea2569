#pragma once

#include <optional>
#include <vector>

#include "properties/moments.hpp"
#include "study/results/result_fields.hpp"

namespace guldin {

struct SurfaceResult {
  struct Errors {
    double area = 0;
    double centroid = 0;  // relative to `size`
  };

  Moments moments;
  std::optional<std::vector<int>> faces;  // their numbers, unless it is the whole model
  double size = 0;                        // the diagonal of a rectangle with the same polar radius of gyration
  Errors error;
};

const ResultFields<SurfaceResult>& surface_fields();

}  // namespace guldin
