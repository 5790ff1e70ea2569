#pragma once

#include "analyses/elastic/report/solved_study.hpp"

namespace guldin {

// An input file for CalculiX or Abaqus, in the results' units. Refuses a study whose displacements are unknown.
std::string to_inp(const SolvedStudy& study);

}  // namespace guldin
