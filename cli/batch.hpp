// A computing command on its files.
#pragma once

#include "cli/arguments.hpp"

namespace guldin {

// Works on several files at once in worker processes, prints their results in order, and writes the reports.
// A bad file does not stop the others; the exit status is the worst of them. The process must have no threads.
int compute(Invocation invocation);

}  // namespace guldin
