#pragma once

#include <atomic>

namespace guldin {

// After these a write fails, where it would otherwise end the process: if its reader is gone, or if the file outgrows
// the user's limit.
void survive_broken_pipes();
void survive_file_size_limit();

enum class CrashCause { own_code, no_memory, other_process };

// If this process crashes, it first writes the cause there, in memory that it shares with its parent.
void record_crash_cause_in(std::atomic<CrashCause>& cause);

// Whether a signal of this number is a crash.
bool is_crash_signal(int signal);

}  // namespace guldin
