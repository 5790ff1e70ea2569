// The intervals in which a costly function vanishes, where it is continuous and positive outside them.
#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace guldin {

// Infinite where it has no value.
using Excess = std::function<double(double)>;

struct IntervalEnd {
  double at = 0;
  // A place just outside, where the function is about 1e-6 if it gets there. None at the end of the scan.
  std::optional<double> beyond{};
};

struct Interval {
  IntervalEnd low;
  IntervalEnd high;
};

// In ascending order. It tries `start` and 65 even places, and follows the function down into each dip between them,
// which finds an interval even if it is a single point. A gap that is narrower than one step can go unnoticed.
std::vector<Interval> scan_for_intervals(const Excess& excess, double low, double high, double start);

}  // namespace guldin
