#pragma once

namespace guldin {

// `guldin serve`: answers JSON-RPC on standard input and output until the input ends. Returns the exit status.
int serve();

}  // namespace guldin
