// All the roots that a scan finds of a costly function, which may jump and may have no value in places.
#pragma once

#include <functional>
#include <optional>
#include <vector>

namespace guldin {

// The two sides of an equation.
struct Sides {
  double left = 0;
  double right = 0;
};

struct RootScan {
  std::vector<double> roots;      // ascending, to round-off
  bool touches = false;           // the root was reached without a change of sign, and has about half the digits
  std::vector<double> jumps;      // where the sign changes without a root
  std::optional<double> closest;  // where the sides differ least; nothing if they have no value anywhere
};

// Tries 33 places. If they show no root, it closes in on the best one, and on the edges of where there are values.
RootScan scan_for_roots(const std::function<std::optional<Sides>(double)>& equation, double low, double high);

}  // namespace guldin
