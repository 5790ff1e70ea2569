// Results as bytes, to pass from a worker to its supervisor. The structs of the analyses are left out.
#pragma once

#include <string>

#include "study/results/results.hpp"

namespace guldin {

std::string pack(const Results& results);
Results unpack(const std::string& packed);

}  // namespace guldin
