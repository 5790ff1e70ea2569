#include "properties/inscribed_circle.hpp"

#include <random>

#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

Loop ellipse(Vec2 centre, double a, double b) { return {Segment::elliptic_arc(centre, {a, 0}, {0, b}, 0, 2 * kPi)}; }

TEST_CASE("the widest circle is that of plane geometry, wherever and however large the region is") {
  const std::vector<std::pair<Region, double>> known{
      {{{polygon({{0, 0}, {400, 0}, {400, 16}, {0, 16}})}}, 8},
      {{{polygon({{0, 0}, {4, 0}, {0, 3}})}}, 1},  // (a + b − c) / 2
      {{{ellipse({}, 20, 20)}}, 20},
      {{{ellipse({}, 30, 10)}}, 10},
      {{{ellipse({}, 50, 50), reversed(ellipse({}, 34, 34))}}, 8},
      {{{ellipse({}, 50, 50), reversed(ellipse({6, 2.5}, 30, 30))}}, (50 + 6.5 - 30) / 2},
      // In an angle it touches both outer faces and the inner corner.
      {{{polygon({{0, 0}, {90, 0}, {90, 10}, {10, 10}, {10, 60}, {0, 60}})}}, 10 * (2 - std::sqrt(2))},
      // In a cross it touches only corners.
      {{{polygon({{1, 1},
                  {1, 9},
                  {-1, 9},
                  {-1, 1},
                  {-9, 1},
                  {-9, -1},
                  {-1, -1},
                  {-1, -9},
                  {1, -9},
                  {1, -1},
                  {9, -1},
                  {9, 1}})}},
       std::sqrt(2)},
      // A small block beside a long sheet.
      {{{polygon({{0, 0}, {5000, 0}, {5000, 1}, {0, 1}}), polygon({{0, 5}, {3, 5}, {3, 8}, {0, 8}})}}, 1.5}};
  std::mt19937 random(14);  // NOLINT(cert-msc32-c, cert-msc51-cpp): the test must repeat
  std::uniform_real_distribution<double> any(-3, 3);
  for (const auto& [region, radius] : known) {
    CHECK(inscribed_radius(region) == near(radius, 1e-6));
    for (const double mirror : {1, -1, 1, -1}) {
      const double scale = std::pow(10, any(random));
      const Affine2 map = Affine2{{scale, 0}, {0, mirror * scale}, {}} *
                          Affine2::move({100 * any(random), 100 * any(random)}) * Affine2::turn(any(random));
      CHECK(inscribed_radius(mapped(region, map)) == near(scale * radius, 1e-6));
    }
  }
}

TEST_CASE("the widest circle in an ellipse has its smaller radius, at every angle") {
  for (const auto& [a, b] : {std::pair{30.0, 10.0}, std::pair{10.0, 30.0}, std::pair{100.0, 10.0}}) {
    for (int step = 0; step < 16; ++step) {
      CHECK(inscribed_radius(mapped({{ellipse({}, a, b)}}, Affine2::turn(0.1 * step))) == near(10, 1e-6));
    }
  }
}

}  // namespace
}  // namespace guldin::test
