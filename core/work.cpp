#include "core/work.hpp"

#include <tbb/global_control.h>
#include <tbb/parallel_for.h>

#include <atomic>
#include <mutex>
#include <optional>
#include <utility>

#ifdef GULDIN_THREAD_SANITIZER
#include <sanitizer/tsan_interface.h>
#endif

namespace guldin {
namespace {

constexpr std::size_t kMostTasks = 4096;

std::atomic<bool> single_threaded{false};
std::atomic<void (*)()> preparation{nullptr};

void prepare_this_thread() {
  thread_local void (*done)() = nullptr;
  void (*const prepare)() = preparation;
  if (std::exchange(done, prepare) != prepare) prepare();
}

// The thread sanitizer cannot see into oneTBB, so this tells it that a release() happens before a later acquire().
struct HappensBefore {
#ifdef GULDIN_THREAD_SANITIZER
  void release() { __tsan_release(this); }
  void acquire() { __tsan_acquire(this); }
#else
  void release() {}
  void acquire() {}
#endif
};

}  // namespace

void set_thread_limit(int threads) {
  static std::optional<tbb::global_control> control;
  control.reset();
  single_threaded = threads == 1;
  if (threads > 0) control.emplace(tbb::global_control::max_allowed_parallelism, threads);
}

int thread_count() {
  return static_cast<int>(tbb::global_control::active_value(tbb::global_control::max_allowed_parallelism));
}

void prepare_threads(void (*prepare)()) {
  preparation = prepare;
  prepare_this_thread();
}

void parallel_for(std::size_t count, std::size_t grain, const std::function<void(std::size_t)>& body) {
  if (single_threaded || count <= grain) {
    for (std::size_t i = 0; i < count; ++i) body(i);
    return;
  }
  std::mutex mutex;
  std::exception_ptr failure;
  std::atomic<std::size_t> failed_at{count};
  const auto guarded = [&](std::size_t i) {
    if (i > failed_at) return;
    try {
      body(i);
    } catch (...) {
      const std::scoped_lock lock(mutex);
      if (i < failed_at) {
        failed_at = i;
        failure = std::current_exception();
      }
    }
  };
  HappensBefore start;
  HappensBefore end;
  start.release();
  // Split finely from the start: a part's largest faces often stand side by side, and would fall to one thread.
  tbb::parallel_for(
      tbb::blocked_range<std::size_t>(0, count, 1 + count / kMostTasks),
      [&](const tbb::blocked_range<std::size_t>& range) {
        start.acquire();
        prepare_this_thread();
        for (std::size_t i = range.begin(); i < range.end(); ++i) guarded(i);
        end.release();
      },
      tbb::simple_partitioner());
  end.acquire();
  if (failure) std::rethrow_exception(failure);
}

}  // namespace guldin
