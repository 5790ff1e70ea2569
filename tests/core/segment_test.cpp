#include "core/shapes/segment.hpp"

#include "core/numerics/bernstein.hpp"
#include "core/shapes/segment_fit.hpp"
#include "tests/support/checks.hpp"

namespace guldin {
namespace {

using test::near;

Segment quarter_circle() { return Segment::bezier({{{1, 0}, 1}, {{1, 1}, std::sqrt(0.5)}, {{0, 1}, 1}}); }

std::vector<Segment> specimens() {
  return {Segment::line({1, 2}, {4, -1}), Segment::elliptic_arc({1, 2}, {3, 1}, {-1, 2}, 0.4, -4), quarter_circle(),
          Segment::arc_between({0, 0}, {2, 1}, -1),
          Segment::bezier({{{0, 0}, 1}, {{1, 3}, 2}, {{2, -3}, 0.5}, {{4, 1}, 3}, {{3, 2}, 1}})};
}

TEST_CASE("pieces, reversals and images trace the same points") {
  const Affine2 map{{2, 1}, {0.5, -3}, {7, 8}};
  for (const Segment& s : specimens()) {
    for (const double t : {0.0, 0.3, 0.999, 1.0}) {
      CHECK(norm(s.reversed().point(1 - t) - s.point(t)) < 1e-14);
      CHECK(norm(s.piece(0.2, 0.7).point(t) - s.point(0.2 + 0.5 * t)) < 1e-14);
      CHECK(norm(s.mapped(map).point(t) - map(s.point(t))) < 1e-13);
    }
  }
}

TEST_CASE("derivatives agree with differences") {
  const double h = 1e-6;
  for (const Segment& s : specimens()) {
    CHECK(norm((s.point(0.3 + h) - s.point(0.3 - h)) / (2 * h) - s.derivative(0.3)) < 1e-7);
    CHECK(norm((s.derivative(0.3 + h) - s.derivative(0.3 - h)) / (2 * h) - s.second_derivative(0.3)) < 1e-6);
  }
}

TEST_CASE("a box is that of the curve, not of its controls") {
  CHECK(quarter_circle().mapped(Affine2::turn(0.3)).box().high.y == near(1, 1e-15));
  for (const Segment& s : specimens()) {
    Box2 sampled;
    for (int i = 0; i <= 5000; ++i) sampled.add(s.point(i / 5000.0));
    CHECK(norm(s.box().low - sampled.low) + norm(s.box().high - sampled.high) < 1e-5);
  }
}

TEST_CASE("a very flat arc keeps its rise") {
  const Segment arc = Segment::arc_between({0, 0}, {2, 0}, 4e-9);
  CHECK(arc.is_circular());
  CHECK(arc.box().low.y == near(-1e-9));
  CHECK_FALSE(arc.mapped({{2, 0}, {0, 1}, {}}).is_circular());
}

TEST_CASE("the roots of a product are its factors'") {
  const std::vector<double> roots =
      bernstein_roots(bernstein_product(bernstein_product({-0.2, 0.8}, {-0.5, 0.5}), {-0.9, 0.1}));
  REQUIRE(roots.size() == 3);
  CHECK(roots[0] == near(0.2));
  CHECK(roots[1] == near(0.5));
  CHECK(roots[2] == near(0.9));
}

TEST_CASE("a fit follows a graph into vertical tangents at both ends") {
  const SegmentFit fit = fit_segments([](double x) { return Vec2{x, std::sqrt((1 - x) * (1 + x))}; }, -1, 1, 1e-13);
  CHECK(fit.segments.size() < 400);
  CHECK(fit.deviation <= 1e-13);
  CHECK(fit.segments.back().end() == Vec2{1, 0});
  for (const Segment& s : fit.segments) CHECK(std::abs(norm(s.point(0.37)) - 1) < 2e-13);
}

}  // namespace
}  // namespace guldin
