#include "properties/torsion/torsion.hpp"

#include <random>

#include "core/planar/overlay.hpp"
#include "tests/support/checks.hpp"

using namespace guldin;
using test::near;

namespace {

Loop circle(Vec2 centre, double radius) { return {Segment::circular_arc(centre, radius, 0, 2 * kPi)}; }

Loop box(double x, double y, double width, double height) {
  return polygon({{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}});
}

Region without(const Loop& outline, const Loop& hole) {
  return overlay(std::vector<Layer>{{{{outline}}}, {{{hole}}, std::nullopt}}).whole;
}

struct Known {
  std::string name;
  Region region;
  double j;
  std::optional<double> wt;
};

// Saint-Venant's series (Timoshenko and Goodier, Theory of Elasticity).
Known rectangle(double a, double b) {
  double for_j = 0;
  double for_stress = 0;
  for (int n = 1; n < 2000; n += 2) {
    for_j += std::tanh(n * kPi * a / (2 * b)) / std::pow(n, 5);
    for_stress += 1 / (n * n * std::cosh(n * kPi * a / (2 * b)));
  }
  const double j = a * b * b * b / 3 * (1 - 192 / std::pow(kPi, 5) * b / a * for_j);
  return {"rectangle", {{box(0, 0, a, b)}}, j, j / (b * (1 - 8 / (kPi * kPi) * for_stress))};
}

// Weber's shaft of radius a with a round groove of radius b.
Known grooved_shaft(double a, double b) {
  const double angle = std::acos(b / (2 * a));
  const double r = b / a;
  const double j = std::pow(a, 4) * ((std::sin(4 * angle) + 8 * std::sin(2 * angle) + 12 * angle) / 12 -
                                     r * r * (std::sin(2 * angle) + 2 * angle) + 8 * r * r * r * std::sin(angle) / 3 -
                                     std::pow(r, 4) * angle / 2);
  return {"grooved shaft", without(circle({a, 0}, a), circle({}, b)), j, j / (2 * a - b)};
}

std::vector<Known> known_sections() {
  const double root3 = std::sqrt(3.0);
  const Loop half_disc{Segment::circular_arc({}, 1, 0, kPi), Segment::line({-1, 0}, {1, 0})};
  return {rectangle(100, 50),
          rectangle(1000, 1),
          rectangle(1000, 0.01),
          grooved_shaft(10, 2),
          {"ellipse", {{{Segment::elliptic_arc({}, {60, 0}, {0, 30}, 0, 2 * kPi)}}}, 1296000 * kPi, 27000 * kPi},
          {"triangle", {{polygon({{0, 0}, {100, 0}, {50, 50 * root3}})}}, 1e8 * root3 / 80, 50000},
          {"thin tube", {{circle({}, 500), reversed(circle({}, 499))}}, kPi / 2 * (625e8 - std::pow(499, 4)), {}},
          {"half disc", {{half_disc}}, kPi / 2 - 4 / kPi, {}}};
}

const Region kAngle{{polygon({{0, 0}, {80, 0}, {80, 8}, {12, 8}, {12, 50}, {0, 50}})}};

}  // namespace

TEST_CASE("j and wt match their closed forms, within the errors that are given") {
  for (const Known& known : known_sections()) {
    CAPTURE(known.name);
    for (const double tolerance : {1e-2, 1e-4, 1e-6}) {
      const TorsionProperties t = torsion_properties({known.region}, {tolerance});
      CHECK(t.converged);
      CHECK(t.error.j <= tolerance);
      CHECK(t.j == near(known.j, t.error.j));
      CHECK(t.error.wt <= 20 * tolerance);
      if (known.wt) CHECK(t.wt == near(*known.wt, t.error.wt));
      CHECK(t.sharp_corners.empty());
    }
  }
}

TEST_CASE("warping constants, shear areas and shear centres match their closed forms") {
  const auto warping_of = [](const Region& region) { return torsion_properties({region}).warping.value(); };
  const std::vector<Known> known = known_sections();
  CHECK(warping_of(known[0].region).asx == near(5000 / 1.2, 1e-9));
  CHECK(warping_of(known[4].region).cw == near(0.36 * kPi * std::pow(1800, 3) / 24, 1e-6));
  CHECK(warping_of(known[5].region).cw == near(1e12 * std::sqrt(3.0) / 40320, 1e-6));
  CHECK(warping_of(known[7].region).shear_centre.y == near(8 / (5 * kPi), 1e-5));
  CHECK(warping_of({{circle({3, 4}, 2)}}).asy == near(4 * kPi * 6 / 7, 1e-6));
}

TEST_CASE("thin open walls follow Vlasov's theory") {
  const Region slit = overlay(std::vector<Layer>{{{{circle({}, 500.5), reversed(circle({}, 499.5))}}},
                                                 {{{box(400, -0.005, 200, 0.01)}}, std::nullopt}})
                          .whole;
  const TorsionProperties t = torsion_properties({slit});
  CHECK(t.j == near(1000 * kPi / 3, 1e-3));
  CHECK(t.warping.value().shear_centre.x == near(-1000, 1e-4));
  CHECK(t.warping.value().cw == near(std::pow(500, 5) * (2 * std::pow(kPi, 3) / 3 - 4 * kPi), 1e-4));
  // ∫x(x² + y²) dA vanishes on a ring.
  CHECK(t.warping.value().beta_y == near(-2000, 1e-4));
}

TEST_CASE("Poisson's ratio changes the shear stresses of a disc as Love has it") {
  const double nu = 0.3;
  const Region disc{{circle({}, 1)}};
  const TorsionProperties t = torsion_properties({disc, {{disc, 1, nu}}});
  CHECK(t.field->at({0, 0}).value().shear_y.y == near((3 + 2 * nu) / (2 * (1 + nu)) / kPi, 1e-4));
  CHECK(t.field->at({1, 0}).value().shear_y.y == near((1 + 2 * nu) / (1 + nu) / kPi, 1e-3));
  CHECK(t.warping.value().asx == near(kPi * 6 * (1 + nu) * (1 + nu) / (7 + 14 * nu + 8 * nu * nu), 1e-5));
  CHECK_FALSE(t.field->at({0.8, 0.8}));
}

TEST_CASE("a core and a sleeve of different materials add up by their shear moduli") {
  const Overlay both = overlay(std::vector<Layer>{{{{circle({}, 2)}}, 0}, {{{circle({}, 1)}}, 1}});
  const TorsionProperties t = torsion_properties({both.whole, {{both.fills[0], 1, 0.25}, {both.fills[1], 6, 0.5}}});
  CHECK(t.j == near(kPi / 2 * (15 + 5), 1e-8));
  CHECK(t.wt == near(t.j / 5, 1e-4));
  CHECK(t.sharp_corners.empty());
}

TEST_CASE("two zones of one material are that material") {
  const Overlay both = overlay(std::vector<Layer>{{{{box(0, 0, 100, 50)}}, 0}, {{{box(0, 0, 30, 50)}}, 1}});
  const TorsionProperties t = torsion_properties({both.whole, {{both.fills[0]}, {both.fills[1]}}});
  CHECK(t.j == near(rectangle(100, 50).j, t.error.j));
  CHECK(t.sharp_corners.empty());
}

TEST_CASE("separate pieces add up, also where they touch in a point") {
  const TorsionProperties t = torsion_properties({{{box(0, 0, 2, 1), box(2, 1, 3, 3)}}});
  CHECK(t.pieces == 2);
  CHECK(t.j == near(rectangle(2, 1).j + rectangle(3, 3).j, t.error.j));
  CHECK_FALSE(t.warping);
}

TEST_CASE("the stress at a sharp corner is a mean that does not depend on the mesh") {
  const TorsionProperties coarse = torsion_properties({kAngle}, {1e-3});
  const TorsionProperties fine = torsion_properties({kAngle}, {1e-6});
  REQUIRE(fine.sharp_corners.size() == 1);
  CHECK(norm(fine.sharp_corners[0] - Vec2{12, 8}) < 1e-9);
  CHECK(norm(fine.peak_at - Vec2{12, 8}) < 1e-9);
  CHECK(fine.averaging_length == near(2 * 1144.0 / 260 / 5));
  CHECK(coarse.wt == near(fine.wt, coarse.error.wt));
  CHECK(coarse.j == near(fine.j, coarse.error.j));
}

TEST_CASE("a cusp at a tangent hole is the limit of a thin bridge") {
  const TorsionProperties cusp = torsion_properties({{{circle({}, 50), reversed(circle({25, 0}, 25))}}});
  const TorsionProperties cut = torsion_properties({without(circle({}, 50), circle({25.001, 0}, 25))});
  CHECK(cusp.converged);
  CHECK(cusp.j == near(cut.j, 3e-4));
}

TEST_CASE("results follow a section that is moved, turned, mirrored and scaled") {
  std::mt19937 random(1);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int round = 0; round < 12; ++round) {
    std::vector<Layer> layers{{kAngle}, {{{circle({40 + 30 * any(random), 4}, 9)}}}};
    layers.push_back({{{circle({6, 25 + 20 * any(random)}, 4 + any(random))}}, std::nullopt});
    const Region region = overlay(layers).whole;
    const double scale = std::pow(10, 3 * any(random));
    const Affine2 map = Affine2::move({1e4 * scale, 0}) * Affine2::turn(3 * any(random)) *
                        Affine2{{round % 2 == 0 ? scale : -scale, 0}, {0, scale}, {}};
    const TorsionProperties a = torsion_properties({region}, {1e-3});
    const TorsionProperties b = torsion_properties({mapped(region, map)}, {3e-5});
    CHECK(b.j == near(a.j * std::pow(scale, 4), a.error.j + b.error.j));
    CHECK(b.wt == near(a.wt * std::pow(scale, 3), a.error.wt + b.error.wt));
    const WarpingProperties wa = a.warping.value();
    const WarpingProperties wb = b.warping.value();
    CHECK(wb.cw == near(wa.cw * std::pow(scale, 6), a.error.cw + b.error.cw));
    CHECK(1 / wb.asx + 1 / wb.asy ==
          near((1 / wa.asx + 1 / wa.asy) / (scale * scale), a.error.shear_areas + b.error.shear_areas));
    CHECK(norm(wb.shear_centre - map(wa.shear_centre)) <= (a.error.shear_centre + b.error.shear_centre) * 35 * scale);
  }
}
