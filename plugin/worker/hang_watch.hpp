// Tells work that hangs from work that is slow.
#pragma once

#include <chrono>
#include <cstdint>

#include "platform/process.hpp"

namespace guldin {

inline constexpr double kUsualTimeLimit = 120;  // seconds without progress

// Progress is a new report. The kernel reports nothing while it reads, so taking more memory counts too, for up to ten
// times the limit. Time in which the process waits for a processor, or the watcher is held up, does not count.
class HangWatch {
 public:
  static constexpr std::chrono::milliseconds kTick{100};

  // A limit of 0 is none.
  HangWatch(const ChildProcess& process, double limit_seconds) : process_(process), limit_(limit_seconds) {}

  // To be called at least once a tick, with the number of the process's reports so far.
  bool hangs(std::uint64_t reports);

 private:
  const ChildProcess& process_;
  double limit_;
  std::chrono::steady_clock::time_point looked_ = std::chrono::steady_clock::now();
  std::uint64_t reports_ = 0;
  double most_pages_ = 0;  // since the last report
  double seconds_queued_ = -1;
  double since_report_ = 0;
  double since_growth_ = 0;
};

}  // namespace guldin
