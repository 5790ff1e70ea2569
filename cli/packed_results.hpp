// Results as bytes, to pass from a worker to a fork of the same program. Shapes, marks and solutions are left out.
#pragma once

#include <string>
#include <string_view>

#include "study/results/results.hpp"

namespace guldin {

std::string packed(const Results& results);
Results unpacked(std::string_view bytes);

}  // namespace guldin
