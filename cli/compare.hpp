#pragma once

#include "cli/arguments.hpp"

namespace guldin {

// Does `guldin compare`, and gives its exit status.
int compare_files(const Invocation& invocation);

}  // namespace guldin
