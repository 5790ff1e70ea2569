#pragma once

#include <algorithm>

namespace guldin {

// What the error of the warping constant is relative to. Where warping all but vanishes, as in a tube, that is a small
// share of its usual size. `radius` is the polar radius of gyration.
inline double warping_scale(double cw, double j, double polar, double radius) {
  return std::max(cw, 1e-5 * std::min(polar, 100 * j) * radius * radius);
}

}  // namespace guldin
