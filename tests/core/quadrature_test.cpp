#include "core/numerics/quadrature.hpp"

#include "tests/support/checks.hpp"

using namespace guldin;

namespace {

void check_exact(const Rule& rule, double QuadraturePoint::*weight, int degree) {
  for (int power = 0; power <= degree; ++power) {
    double sum = 0;
    for (const QuadraturePoint& point : rule) sum += point.*weight * std::pow(point.at, power);
    CHECK(sum == test::near(1.0 / (power + 1), 1e-14));
  }
}

}  // namespace

TEST_CASE("each rule is exact up to its degree") {
  for (int points = 1; points <= kMostGaussPoints; ++points) {
    check_exact(gauss_rule(points), &QuadraturePoint::weight, 2 * points - 1);
  }
  check_exact(kronrod7(), &QuadraturePoint::weight, 11);
  check_exact(kronrod7(), &QuadraturePoint::coarse_weight, 5);
  check_exact(kronrod15(), &QuadraturePoint::weight, 23);
  check_exact(kronrod15(), &QuadraturePoint::coarse_weight, 13);
}
