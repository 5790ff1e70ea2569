#include "properties/wire.hpp"

#include <random>

#include "properties/revolution.hpp"
#include "tests/support/checks.hpp"

namespace guldin::test {
namespace {

Moments measured(const Segment& segment) { return integrate_wire({&segment, 1}, 1e-9); }

Turn about(Vec2 through, Vec2 direction, double angle = 2 * kPi) {
  return {{{through.x, through.y, 0}, unit(Vec3{direction.x, direction.y, 0})}, angle};
}

Region circle(Vec2 centre, double radius) { return {{{Segment::circular_arc(centre, radius, 0.3, 2 * kPi)}}}; }

TEST_CASE("arcs, a parabola and a helix have their closed forms") {
  const Moments arc = measured(Segment::circular_arc({1e7, 0}, 80, -0.7, 1.4));
  CHECK(arc.amount == near(112));
  CHECK(arc.centroid.x - 1e7 == near(80 * std::sin(0.7) / 0.7, 1e-10));
  CHECK(measured(Segment::bezier({{{0, 0}}, {{0.5, 0}}, {{1, 1}}})).amount ==
        near(std::sqrt(5.0) / 2 + std::asinh(2.0) / 4));
  CHECK(measured(Segment::elliptic_arc({}, {1, 0}, {0, 1e-4}, 0.1, 2 * kPi)).amount ==
        near(4 * std::comp_ellint_2(std::sqrt(1 - 1e-8)), 1e-11));
  const auto helix = [](double t) {
    return CurvePoint{{3 * std::cos(t), 3 * std::sin(t), 4 * t}, {-3 * std::sin(t), 3 * std::cos(t), 4}};
  };
  const Moments coil = integrate_wire(Wire{{}, {{{}, EvaluatedCurve{{}, helix}, 0, 21 * kPi}}}, 1e-9);
  CHECK(coil.amount == near(105 * kPi));
  CHECK(coil.centroid.y == near(6 / (21 * kPi), 1e-10));
  CHECK(coil.centroid.z == near(42 * kPi));
}

TEST_CASE("a cusp is found wherever it lies, also beyond the outermost quadrature point") {
  for (const double cusp : {1e-3, 0.1, 0.499, 0.5, 0.998}) {
    // x = (t − cusp)² runs back along itself.
    const double start = cusp * cusp;
    const double end = (1 - cusp) * (1 - cusp);
    const Moments length = measured(Segment::bezier({{{start, 0}}, {{start - cusp, 0}}, {{end, 0}}}));
    CHECK(length.amount == near(start + end, 1e-11));
    CHECK(length.uncertainty.amount < 1e-10);
  }
}

TEST_CASE("a curve's length and centroid follow motions, mirrors, scales and splits") {
  std::mt19937 random(3);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int trial = 0; trial < 30; ++trial) {
    std::vector<Segment::Control> controls(3 + trial % 4);
    for (Segment::Control& control : controls) control = {{any(random), any(random)}, std::exp(2 * any(random))};
    const Segment curve = Segment::bezier(controls);
    const double scale = std::pow(10, 3 * any(random));
    const Affine2 map = Affine2::move(scale * Vec2{50, -20}) * Affine2::turn(3 * any(random)) *
                        Affine2{{scale, 0}, {0, trial % 2 == 0 ? scale : -scale}, {}};
    const double split = 0.5 + 0.4 * any(random);
    const Moments whole = measured(curve);
    const Moments moved = integrate_wire(
        std::array{curve.piece(0, split).mapped(map), curve.piece(split, 1).reversed().mapped(map)}, 1e-9);
    CHECK(moved.amount == near(scale * whole.amount, 1e-10));
    CHECK(norm(Vec2{moved.centroid.x, moved.centroid.y} - map({whole.centroid.x, whole.centroid.y})) < 1e-10 * scale);
  }
}

TEST_CASE("a circle that touches any axis sweeps a horn torus") {
  std::mt19937 random(5);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int trial = 0; trial < 30; ++trial) {
    const double r = std::pow(10, 3 * any(random));
    const Vec2 through = 100 * r * Vec2{any(random), any(random)};
    const Vec2 along = unit(Vec2{any(random), any(random)});
    const Vec2 centre = through + 5 * r * along + (trial % 2 == 0 ? r : -r) * perpendicular(along);
    const Revolution torus = revolve(circle(centre, r), about(through, along, 2));
    CHECK(torus.volume.value_or(Sweep{}).swept == near(2 * kPi * r * r * r, 1e-11));
    CHECK(torus.surface.swept == near(4 * kPi * r * r, 1e-11));
  }
}

TEST_CASE("an axis through the shape, between its pieces or off its plane is refused") {
  const std::string cut = refusal([] { revolve(circle({5, 0}, 10), about({}, {0, 1})); });
  CHECK(contains(cut, "axis"));
  CHECK(contains(cut, "15 mm to one side of it and 5 mm"));
  CHECK(contains(refusal([] { revolve(circle({9.999, 0}, 10), about({}, {0, 1})); }), "axis"));
  const Region pair{{circle({5, 0}, 1).loops[0], circle({-9, 0}, 1).loops[0]}};
  CHECK(contains(refusal([&] { revolve(pair, about({}, {0, 1})); }), "axis"));

  const Wire slant{{}, {TrimmedCurve::line({0, 0, 0}, {3, 4, 12})}};
  CHECK(revolve(slant, {{{}, {0, 0, 1}}}).surface.swept == near(kPi * 5 * 13));
  CHECK(contains(refusal([&] { revolve(slant, {{{1, 0, 0}, {0, 0, 1}}}); }), "one plane with the axis"));
  CHECK(contains(refusal([&] { revolve(slant, {{{}, unit(Vec3{3, 4, 12})}}); }), "along the axis"));
}

}  // namespace
}  // namespace guldin::test
