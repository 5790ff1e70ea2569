#pragma once

#include "plugin/methods/service.hpp"

namespace guldin {

struct Results;

// What `--json` prints, as a tree.
Json results_json(const Results& results);

}  // namespace guldin
