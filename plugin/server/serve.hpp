#pragma once

namespace guldin {

// `guldin serve`: answers JSON-RPC on standard input and output until the input ends, with the work in a Worker.
// A request is stopped after `time_limit` seconds without progress. Returns the exit status, and refuses if
// answers were lost.
int serve(double time_limit);

}  // namespace guldin
