// Faults of Guldin's own, or of the kernel's, as messages that name the file.
#pragma once

#include <atomic>
#include <string>
#include <string_view>

#include "core/diagnostics.hpp"

namespace guldin {

inline constexpr int kFaultStatus = 3;

// Describes the exception that is being handled, of whatever type.
Refusal current_fault(const std::string& file);

enum class CrashCause { own_code, no_memory, other_process };

// For a worker: if it crashes, it first writes the cause there, in memory that its supervisor shares.
void note_crash_cause_in(std::atomic<CrashCause>& cause);

// Of a worker that ended with this status of waitpid()'s. `step` is the last that it reported, or empty.
Refusal death_fault(int wait_status, CrashCause cause, std::string_view step);

// Whether that fault lies with the input, on which the kernel crashed while it read.
bool is_damage(const Refusal& fault);

// Of a worker that showed no progress for so long.
Refusal hang_fault(double seconds, std::string_view step);

}  // namespace guldin
