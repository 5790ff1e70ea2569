// Faults of Guldin's own, or of the kernel's: a message that names the file, and exit status 3.
#pragma once

#include <string>

#include "core/diagnostics.hpp"

namespace guldin {

inline constexpr int kFaultStatus = 3;

// Describes the exception that is being handled, of whatever type.
Refusal current_fault(const std::string& file);

// From now on a crash ends the program with a message about `file`, which is also printed as JSON if that is asked for.
void report_crashes(const std::string& file, bool json);

}  // namespace guldin
