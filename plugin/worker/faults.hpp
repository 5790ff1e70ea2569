// Faults of Guldin's own, or of the kernel's, as messages that name the file.
#pragma once

#include <string>
#include <string_view>

#include "core/diagnostics.hpp"
#include "platform/process.hpp"
#include "platform/signals.hpp"

namespace guldin {

inline constexpr int kFaultStatus = 3;

// Describes the exception that is being handled, of whatever type.
Refusal current_fault(const std::string& file);

// Of a worker that ended by itself. `step` is the last that it reported, or empty.
Refusal death_fault(const ExitStatus& status, CrashCause cause, std::string_view step);

// Whether that fault lies with the input, on which the kernel crashed while it read.
bool is_damage(const Refusal& fault);

// Of a worker that showed no progress for so long.
Refusal hang_fault(double seconds, std::string_view step);

}  // namespace guldin
