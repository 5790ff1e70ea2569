#include "properties/outline.hpp"

#include <random>

#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

Loop circle(Vec2 centre, double radius) { return {Segment::circular_arc(centre, radius, 0.3, 2 * kPi)}; }

TEST_CASE("the outer perimeter and the circumscribed circle are those of closed forms, in any place") {
  struct Case {
    Region region;
    double perimeter;
    Vec2 centre;
    double radius;
  };
  const double root3 = std::sqrt(3);
  const std::vector<Case> cases{
      {{{polygon({{0, 0}, {8, 0}, {8, 6}, {0, 6}})}}, 28, {4, 3}, 5},
      {{{polygon({{0, 0}, {8, 0}, {4, 3}})}}, 18, {4, 0}, 4},
      {{{polygon({{-1, 0}, {1, 0}, {0, root3}})}}, 6, {0, 1 / root3}, 2 / root3},
      {{{circle({1, 2}, 9), reversed(circle({1, 2}, 8)), circle({1, 3}, 2)}}, 18 * kPi, {1, 2}, 9},
      {{{circle({-4, 0}, 1), circle({3, 0}, 2)}}, 6 * kPi, {0, 0}, 5},
      {{{circle({-1, 0}, 0.5), circle({1, 0}, 0.5), circle({0, root3}, 0.5)}},
       3 * kPi,
       {0, 1 / root3},
       2 / root3 + 0.5},
      // Its perimeter is 8 E(3/4), with the complete elliptic integral of the second kind.
      {{{{Segment::elliptic_arc({}, {2, 0}, {0, 1}, 0.4, 2 * kPi)}}}, 8 * std::comp_ellint_2(root3 / 2), {}, 2}};
  std::mt19937 random(18);  // NOLINT(cert-msc32-c, cert-msc51-cpp): the test must repeat
  std::uniform_real_distribution<double> any(-100, 100);
  for (const Case& known : cases) {
    for (int trial = 0; trial < 20; ++trial) {
      const Affine2 map = Affine2::move({any(random), any(random)}) * Affine2::turn(any(random));
      const OutlineProperties found = outline_properties(mapped(known.region, map), 1e-12);
      CHECK(found.outer_perimeter == near(known.perimeter, 1e-10));
      CHECK(found.radius == near(known.radius, 1e-12));
      CHECK(norm(found.centre - map(known.centre)) < 1e-6 * known.radius);
    }
  }
}

}  // namespace
}  // namespace guldin::test
