#pragma once

#include <vector>

#include "study/results/result_spec.hpp"

namespace guldin {

const std::vector<ResultSpec>& curve_quantities();

}  // namespace guldin
