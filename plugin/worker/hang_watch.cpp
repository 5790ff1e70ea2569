#include "plugin/worker/hang_watch.hpp"

#include <algorithm>
#include <utility>

namespace guldin {
namespace {

constexpr double kLongestTick = 0.5;  // seconds; after a longer one the watcher was suspended, or waited to print
constexpr double kPatienceWithGrowth = 10;

}  // namespace

bool HangWatch::hangs(std::uint64_t reports) {
  const auto now = std::chrono::steady_clock::now();
  if (limit_ <= 0 || now - looked_ < kTick) return false;
  const double passed = std::chrono::duration<double>(now - std::exchange(looked_, now)).count();
  const double queued = process_.seconds_waited_for_processor();
  const double queued_before = std::exchange(seconds_queued_, queued);
  const double counted = queued_before < 0 ? 0 : std::clamp(passed - (queued - queued_before), 0.0, kLongestTick);
  const double pages = process_.resident_pages();
  const bool reported = std::exchange(reports_, reports) != reports;
  const bool advanced = reported || pages > most_pages_;
  if (advanced) most_pages_ = pages;
  since_report_ = reported ? 0 : since_report_ + counted;
  since_growth_ = advanced ? 0 : since_growth_ + counted;
  return since_growth_ >= limit_ || since_report_ >= kPatienceWithGrowth * limit_;
}

}  // namespace guldin
