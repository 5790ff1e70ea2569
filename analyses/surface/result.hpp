#pragma once

#include <vector>

#include "study/results/result_spec.hpp"

namespace guldin {

const std::vector<ResultSpec>& surface_quantities();

}  // namespace guldin
