#include "core/shapes/lines_and_arcs.hpp"

#include <random>

#include "tests/support/checks.hpp"

namespace guldin {
namespace {

using test::near;

// An arc of the unit circle as rational quadratics.
std::vector<Segment> spline_arc(double sweep, int spans, const Affine2& map = {}) {
  const double half = sweep / spans / 2;
  const auto at = [](double angle) { return Vec2{std::cos(angle), std::sin(angle)}; };
  std::vector<Segment> segments;
  segments.reserve(spans);
  for (int i = 0; i < spans; ++i) {
    const Segment::Control middle{at((2 * i + 1) * half) / std::cos(half), std::cos(half)};
    segments.push_back(Segment::bezier({{at(2 * i * half)}, middle, {at((2 * i + 2) * half)}}).mapped(map));
  }
  return segments;
}

TEST_CASE("a circular spline becomes one arc, wherever it lies") {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> any(-1, 1);
  for (const double sweep : {0.01, 1.0, kPi, 5.0, 6.2, 2 * kPi}) {
    for (const double mirror : {1.0, -1.0}) {
      const double radius = std::pow(10, 2 * any(random));
      const Affine2 map = Affine2::move(10 * radius * Vec2{any(random), any(random)}) * Affine2::turn(3 * any(random)) *
                          Affine2{{radius, 0}, {0, mirror * radius}, {}};
      const SegmentFit fit = with_lines_and_arcs(spline_arc(sweep, 3, map), 0);
      REQUIRE(fit.segments.size() == 1);
      const Segment& arc = fit.segments.front();
      CHECK(arc.is_circular());
      CHECK(arc.arc().sweep == near(sweep, 1e-9));
      CHECK(norm(arc.point(0.5) - map({std::cos(sweep / 2), std::sin(sweep / 2)})) < 1e-13 * radius);
    }
  }
}

TEST_CASE("runs of one spline become lines and arcs, and other curves stay") {
  std::vector<Segment> segments = spline_arc(kPi, 5);
  segments.push_back(Segment::bezier({{{-1, 0}}, {{-1, -0.2}, 2}, {{-1, -1}}}));
  segments.push_back(Segment::line({-1, -1}, {-1, -2}));
  segments.push_back(Segment::bezier({{{-1, -2}}, {{0, -4}}, {{1, -2}}}));
  const SegmentFit fit = with_lines_and_arcs(segments, 0);
  REQUIRE(fit.segments.size() == 3);
  CHECK(fit.segments[0].arc().sweep == near(kPi));
  CHECK(fit.segments[1].kind() == Segment::Kind::line);
  CHECK(fit.segments[1].end() == Vec2{-1, -2});
  CHECK(fit.segments[2].kind() == Segment::Kind::bezier);
}

TEST_CASE("a curve that is only nearly a circle stays a spline") {
  const SegmentFit fit = with_lines_and_arcs(spline_arc(2 * kPi, 4, {{1, 0}, {0, 1 + 1e-8}, {}}), 0);
  REQUIRE(fit.segments.size() == 4);
  for (const Segment& segment : fit.segments) CHECK(segment.kind() == Segment::Kind::bezier);
}

}  // namespace
}  // namespace guldin
