#pragma once

#include <algorithm>
#include <chrono>

#include "core/vector.hpp"

namespace guldin::bench {

// The least time of several runs, in seconds: what else the machine does can only add to it.
template <class Work>
double best_time(const Work& work) {
  using Clock = std::chrono::steady_clock;
  double best = kInfinity;
  double spent = 0;
  for (int run = 0; run < 3 || (spent < 0.2 && run < 100); ++run) {
    const Clock::time_point start = Clock::now();
    work();
    const double seconds = std::chrono::duration<double>(Clock::now() - start).count();
    best = std::min(best, seconds);
    spent += seconds;
  }
  return best;
}

}  // namespace guldin::bench
