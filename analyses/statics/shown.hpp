// A study's structure as it was given, for marks. It is there even if nothing was solved.
#pragma once

#include "structure/assemble.hpp"

namespace guldin {

struct ShownStatics {
  Assembly assembly;
  std::vector<std::string> types;  // by restraint: "pin", "roller" and so on; empty with `holds`
  std::vector<CombinationRequest> combinations;
};

// Puts it among the evaluation's illustrations.
void show_statics(const StaticsRequest& request, Assembly assembly, Evaluation& evaluation);

}  // namespace guldin
