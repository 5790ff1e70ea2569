// Quadrature rules on [0, 1].
#pragma once

#include <vector>

namespace guldin {

struct QuadraturePoint {
  double at = 0;
  double weight = 0;
  double coarse_weight = 0;  // in a Kronrod rule, the weight in the Gauss rule that it extends
};

using Rule = std::vector<QuadraturePoint>;

inline constexpr int kMostGaussPoints = 64;

// Gauss–Legendre: exact up to degree 2·points − 1.
const Rule& gauss_rule(int points);

// Kronrod's extensions of the Gauss rules of 3 and 7 points. The difference of the two sums estimates the error of
// the coarse one, and so far exceeds that of the fine one.
const Rule& kronrod7();
const Rule& kronrod15();

}  // namespace guldin
