#pragma once

#include "analyses/elastic/report/solved_study.hpp"

namespace guldin {

// The fields as an unstructured grid of quadratic tetrahedra, in VTK's XML format and the results' units.
std::string to_vtu(const SolvedStudy& study);

}  // namespace guldin
