#pragma once

#include <vector>

#include "core/shapes/region.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {

// What a cut found in its plane.
struct ShownSlice {
  Region region;
  Frame frame;
};

const std::vector<ResultSpec>& cut_quantities();

}  // namespace guldin
