// A study's structure as it was given, for marks. It is there even if nothing was solved.
#pragma once

#include "analyses/statics/request.hpp"
#include "structure/assemble.hpp"
#include "study/results/results.hpp"

namespace guldin {

struct ShownStatics {
  AssembledStructure assembled;
  std::vector<std::string> types;  // by restraint: "pin", "roller" and so on; empty with `holds`
  std::vector<CombinationRequest> combinations;
};

// Under all loads, and then under each combination.
using Solutions = std::vector<std::shared_ptr<const SolvedStructure>>;

// None if nothing was solved.
const Solutions& solutions_of(const Results& results);

void solve_statics(const StaticsRequest& request, Evaluation& evaluation);

// Adds the warnings of a solution. Those of a combination say so, and do not repeat the `general` ones, which hold
// under all loads, unless they bear on its results too.
void add_warnings(const Warnings& warnings, const std::string& combination, const Warnings& general, Results& results);

// Puts it among the results' structs.
void show_statics(const StructureRequest& request, AssembledStructure assembled, Evaluation& evaluation);

}  // namespace guldin
