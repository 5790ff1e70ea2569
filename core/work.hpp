// Threads, progress and cancelling.
#pragma once

#include <cstddef>
#include <exception>
#include <functional>
#include <string_view>

namespace guldin {

// Thrown by a progress listener to stop the work.
struct Cancelled : std::exception {
  [[nodiscard]] const char* what() const noexcept override { return "cancelled"; }
};

// Is called with the current step and the share of it that is done (negative if unknown), on the thread that began the
// work.
using Progress = std::function<void(std::string_view step, double share)>;

inline void report(const Progress& progress, std::string_view step, double share = -1) {
  if (progress) progress(step, share);
}

// The most threads that the engine uses; 0 is one for each core.
void set_thread_limit(int threads);

// That the engine uses at present.
int thread_count();

// Calls `prepare` now on this thread, and later on each other thread before its first work.
void prepare_threads(void (*prepare)());

// Calls body(i) for each i below count, on several threads if there are more than `grain` of them.
// The body stores its result by index and the caller sums in order, so that threads never change a digit.
// If bodies throw, the exception of the lowest index is passed on.
void parallel_for(std::size_t count, std::size_t grain, const std::function<void(std::size_t)>& body);

}  // namespace guldin
