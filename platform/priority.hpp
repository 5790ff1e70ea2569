#pragma once

namespace guldin {

// Has this process, and those that it starts, give way to interactive ones. It is safe between a fork and an exec.
void lower_priority();

}  // namespace guldin
