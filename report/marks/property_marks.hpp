#pragma once

#include "study/results/results.hpp"

namespace guldin {

// Of sections, scans, curves, surfaces, masses and revolutions.
std::vector<Mark> property_marks(const Results& results);

}  // namespace guldin
