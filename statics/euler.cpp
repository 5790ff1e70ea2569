#include "statics/euler.hpp"

#include <cmath>
#include <limits>

namespace guldin {

std::optional<double> least_bending(const Stiffness& stiffness, bool plane) {
  if (stiffness.bending_least) return stiffness.bending_least;
  if (!stiffness.bending_x || (!stiffness.bending_y && !plane)) return std::nullopt;
  const double x = *stiffness.bending_x;
  const double y = stiffness.bending_y.value_or(x);
  // The product of the principal values over the greater one, which does not cancel as their difference would.
  const double greatest = (x + y) / 2 + std::hypot((x - y) / 2, stiffness.bending_xy);
  return (x * y - stiffness.bending_xy * stiffness.bending_xy) / greatest;
}

double euler_load(const Stiffness& stiffness, double length, bool plane) {
  return kPi * kPi * least_bending(stiffness, plane).value_or(std::numeric_limits<double>::quiet_NaN()) /
         (length * length);
}

}  // namespace guldin
