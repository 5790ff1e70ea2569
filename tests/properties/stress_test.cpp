#include "properties/stress.hpp"

#include <random>

#include "properties/stress_field.hpp"
#include "tests/support/checks.hpp"

using namespace guldin;
using test::near;

namespace {

constexpr double kRefined = 1e-3;

Loop circle(Vec2 centre, double radius) { return {Segment::circular_arc(centre, radius, 0, 2 * kPi)}; }

Loop box(double x, double y, double width, double height) {
  return polygon({{x, y}, {x + width, y}, {x + width, y + height}, {x, y + height}});
}

Section plain(const Loop& outline) { return {{{outline}}}; }

// A web of 100 × 10, with flanges that reach 40 beyond it.
Section zed() {
  return plain(polygon({{-45, -50}, {5, -50}, {5, 40}, {45, 40}, {45, 50}, {-5, 50}, {-5, -40}, {-45, -40}}));
}

// Timber of 100 × 200 on a steel plate of 100 × 10.
Section plated_timber() {
  return {{{box(0, 0, 100, 210)}}, {{{{box(0, 10, 100, 200)}}, 1, {}, 20}, {{{box(0, 0, 100, 10)}}, 20, {}, 355}}};
}

SolvedStresses solved(const Section& section, const SectionLoads& loads, const std::vector<Vec2>& points = {}) {
  return solve_stresses(section, transformed_properties(section), loads, points);
}

StressPeak known(const std::optional<StressPeak>& peak) {
  REQUIRE(peak.has_value());
  return peak.value_or(StressPeak{});
}

Vec2 shear_of(const PointStress& stress) { return stress.shear.value_or(Vec2{kInfinity, kInfinity}); }

void check_peak_shear(const SolvedStresses& result, double expected) {
  CHECK(known(result.stresses.shear_max).value == near(expected, result.error));
  CHECK(result.error < 1.1 * kRefined);
}

// The loads that a field adds up to, with moments about `centroid` and the torque about `pole`.
SectionLoads resultant(const std::vector<StressTriangle>& field, Vec2 centroid, Vec2 pole) {
  SectionLoads sum;
  for (const StressTriangle& t : field) {
    const double weight = cross(t[1].at - t[0].at, t[2].at - t[0].at) / 6;
    for (int k = 0; k < 3; ++k) {
      const PointStress& next = t[(k + 1) % 3];
      const Vec2 at = 0.5 * (t[k].at + next.at);
      const double normal = weight * (t[k].normal + next.normal) / 2;
      const Vec2 shear = weight / 2 * (shear_of(t[k]) + shear_of(next));
      sum.axial += normal;
      sum.moment += -normal * perpendicular(at - centroid);
      sum.shear += shear;
      sum.torque += cross(at - pole, shear);
    }
  }
  return sum;
}

}  // namespace

// The closed forms are those of Timoshenko and Goodier's Theory of Elasticity.
TEST_CASE("an ellipse in torsion") {
  const double a = 60;
  const double b = 30;
  const SolvedStresses result =
      solved(plain({Segment::elliptic_arc({}, {a, 0}, {0, b}, 0, 2 * kPi)}), {.torque = 1e6}, {{20, 10}, {a, 0}});
  const double peak = 2e6 / (kPi * a * b * b);
  check_peak_shear(result, peak);
  CHECK(std::abs(known(result.stresses.shear_max).at.y) == near(b, 0.01));
  CHECK(known(result.stresses.von_mises_max).value == near(std::sqrt(3.0) * peak, kRefined));
  CHECK(known(result.stresses.principal_min).value == near(-peak, kRefined));
  CHECK(norm(shear_of(result.points[0]) - peak * Vec2{-10 / b, 20 * b / (a * a)}) < kRefined * peak);
  CHECK(norm(shear_of(result.points[1]) - peak * Vec2{0, b / a}) < kRefined * peak);
  CHECK_FALSE(result.stresses.neutral_axis);
}

TEST_CASE("a rectangle and a triangle in torsion") {
  double for_j = 0;
  double for_stress = 0;
  for (int n = 1; n < 200; n += 2) {
    for_j += std::tanh(n * kPi) / std::pow(n, 5);
    for_stress += 1 / (n * n * std::cosh(n * kPi));
  }
  const double j = 100 * std::pow(50, 3) / 3 * (1 - 96 / std::pow(kPi, 5) * for_j);
  check_peak_shear(solved(plain(box(0, 0, 100, 50)), {.torque = -1e6}), 50e6 / j * (1 - 8 / (kPi * kPi) * for_stress));
  check_peak_shear(solved(plain(polygon({{0, 0}, {100, 0}, {50, 50 * std::sqrt(3.0)}})), {.torque = 1e6}), 20);
}

TEST_CASE("a rectangle and a circle in shear") {
  const SolvedStresses bar = solved(plain(box(0, 0, 40, 100)), {.shear = {0, 8000}}, {{10, 75}});
  check_peak_shear(bar, 3);
  CHECK(norm(shear_of(bar.points[0]) - Vec2{0, 2.25}) < 3 * kRefined);
  for (const double nu : {0.0, 0.3}) {
    const Region disc{{circle({}, 10)}};
    const SolvedStresses rod = solved({disc, {{disc, 1, nu}}}, {.shear = {100 * kPi, 0}}, {{0, 10}});
    check_peak_shear(rod, (3 + 2 * nu) / (2 * (1 + nu)));
    CHECK(shear_of(rod.points[0]).x == near((1 + 2 * nu) / (1 + nu), 2 * kRefined));
  }
}

TEST_CASE("a Z bends about a skew axis, and needs no mesh") {
  const double ixx = 1e7 / 12 + 2 * (40e3 / 12 + 400 * 45 * 45);
  const double iyy = 1e5 / 12 + 2 * (64e4 / 12 + 400 * 25 * 25);
  const double ixy = 2 * 400 * 25 * 45;
  const auto stress = [&](Vec2 p) { return 1e6 * (iyy * p.y - ixy * p.x) / (ixx * iyy - ixy * ixy); };
  const SolvedStresses result = solved(zed(), {.moment = {1e6, 0}}, {{45, 50}});
  CHECK_FALSE(result.torsion);
  CHECK(result.stresses.normal_max.value == near(stress({-5, 50})));
  CHECK(result.stresses.normal_max.at == Vec2{-5, 50});
  CHECK(result.stresses.normal_min.value == near(stress({5, -50})));
  CHECK(result.points[0].normal == near(stress({45, 50})));
  CHECK(result.stresses.neutral_axis.value_or(NeutralAxis{}).angle == near(std::atan(ixy / iyy)));
  CHECK(known(result.stresses.shear_max).value == 0);
  CHECK_FALSE(result.stresses.safety_factor);
}

TEST_CASE("a moment about y stretches the side of -x, and an axial force moves the neutral axis") {
  const Stresses stresses = solved(plain(box(0, 0, 60, 10)), {.axial = 600, .moment = {0, 18000}}).stresses;
  CHECK(stresses.normal_max.value == near(4));
  CHECK(stresses.normal_max.at.x == 0);
  CHECK(stresses.normal_min.value == near(-2));
  const NeutralAxis axis = stresses.neutral_axis.value_or(NeutralAxis{});
  CHECK(axis.angle == kPi / 2);
  CHECK(norm(axis.through - Vec2{40, 5}) < 1e-12);
}

TEST_CASE("each of two materials has its own stresses and yield") {
  const double centre = (20000 * 110 + 20000 * 5) / 40000.0;
  const double inertia = 8e8 / 12 + 20 * 1e5 / 12 + 40000 * 52.5 * 52.5;
  const Section section = plated_timber();
  const SectionLoads bending{.moment = {-1e7, 0}};
  const SolvedStresses bent = solved(section, bending, {{50, 10}, {50, 10.001}});
  const double timber = 1e7 * (210 - centre) / inertia;
  CHECK(bent.stresses.normal_min.value == near(-timber));
  CHECK(bent.stresses.normal_max.value == near(20e7 * centre / inertia));
  CHECK(known(bent.stresses.von_mises_max).zone == 1);
  CHECK(known(bent.stresses.safety_factor).value == near(20 / timber));
  CHECK(severity_of({section, transformed_properties(section), nullptr, bending}) == near(timber / 20));
  CHECK(bent.points[0].normal == near(20e7 * (centre - 10) / inertia));
  CHECK(bent.points[1].normal == near(1e7 * (centre - 10.001) / inertia));

  // Without lateral contraction, Jourawski's VQ/(Ib) is exact for layers.
  const SolvedStresses sheared = solved(section, {.shear = {0, 1e4}});
  check_peak_shear(sheared, 1e4 * std::pow(210 - centre, 2) / 2 / inertia);
  CHECK(known(sheared.stresses.zones[1].shear_max).value == near(1e4 * 200 * 52.5 / inertia, kRefined));

  Section unrated = section;
  unrated.zones[0].yield.reset();
  CHECK_FALSE(solved(unrated, bending).stresses.safety_factor);
}

TEST_CASE("a shaft under tension, bending and torque") {
  const Region disc{{circle({7, -3}, 20)}};
  const SolvedStresses result = solved({disc, {{disc, 1, {}, 355}}}, {5e4, {}, {3e5, 4e5}, 6e5});
  const double modulus = kPi * 8000 / 4;
  const double sigma = 5e4 / (400 * kPi) + 5e5 / modulus;
  const double tau = 6e5 / (2 * modulus);
  const double von_mises = std::sqrt(sigma * sigma + 3 * tau * tau);
  CHECK(result.stresses.normal_max.value == near(sigma));
  CHECK(norm(result.stresses.normal_max.at - Vec2{7 - 16, -3 + 12}) < 1e-9);
  CHECK(known(result.stresses.von_mises_max).value == near(von_mises, result.error));
  CHECK(known(result.stresses.principal_max).value == near(sigma / 2 + std::hypot(sigma / 2, tau), result.error));
  CHECK(known(result.stresses.safety_factor).value == near(355 / von_mises, result.error));
}

TEST_CASE("separate pieces share a torque, but their shares of a shear are unknown") {
  const Section rods{{{circle({}, 10), circle({50, 0}, 10)}}};
  check_peak_shear(solved(rods, {.torque = 1000 * kPi}), 1);
  const SolvedStresses sheared = solved(rods, {.axial = 200 * kPi, .shear = {0, 1}}, {{0, 0}});
  CHECK(sheared.stresses.normal_max.value == near(1));
  CHECK_FALSE(sheared.stresses.shear_max);
  CHECK_FALSE(sheared.stresses.von_mises_max);
  CHECK_FALSE(sheared.points[0].shear);
}

TEST_CASE("a point may miss a curved boundary by its rounding, and no more") {
  const Section tube{{{circle({}, 20), reversed(circle({}, 10))}}};
  CHECK(test::contains(test::refusal([&] { solved(tube, {.axial = 1}, {{3, 4}}); }), "(3, 4) mm lies outside"));
  CHECK(test::contains(test::refusal([&] { solved(tube, {.torque = 1}, {{20.1, 0}}); }), "outside"));
  CHECK(solved(tube, {.torque = 75000 * kPi}, {{14.143, 14.143}}).points[0].shear_stress() == near(20, kRefined));
}

TEST_CASE("the stresses turn and mirror with the section and its loads") {
  std::mt19937 random(4);  // NOLINT(cert-msc32-c, cert-msc51-cpp)
  std::uniform_real_distribution<double> any(-1, 1);
  const auto vector = [&](double size) { return size * Vec2{any(random), any(random)}; };
  const Section section = plain(polygon({{0, 0}, {80, 0}, {80, 12}, {10, 12}, {10, 60}, {0, 60}}));
  for (const double hand : {1.0, -1.0, 1.0, -1.0}) {
    const Affine2 map = Affine2::move(vector(1e3)) * Affine2::turn(kPi * any(random)) * Affine2{{hand, 0}, {0, 1}, {}};
    const SectionLoads loads{1e4 * any(random), vector(1e4), vector(3e5), 1e5 * any(random)};
    const SolvedStresses a = solved(section, loads, {{40, 3}});
    const SolvedStresses b = solved(
        {mapped(section.whole, map)},
        {loads.axial, map.linear(loads.shear), hand * map.linear(loads.moment), hand * loads.torque}, {map({40, 3})});
    CHECK(b.stresses.normal_max.value == near(a.stresses.normal_max.value, 1e-10));
    CHECK(norm(b.stresses.normal_min.at - map(a.stresses.normal_min.at)) < 1e-9);
    for (const auto peak : {&Stresses::shear_max, &Stresses::von_mises_max, &Stresses::principal_max}) {
      CHECK(known(b.stresses.*peak).value == near(known(a.stresses.*peak).value, a.error + b.error));
    }
    CHECK(norm(shear_of(b.points[0]) - map.linear(shear_of(a.points[0]))) <
          (a.error + b.error) * known(a.stresses.shear_max).value);
  }
}

TEST_CASE("the field for drawing adds up to the loads") {
  const Section holed{
      {{box(0, 0, 90, 40), reversed(polygon({{0, 0}, {30, 10}, {20, 25}})), reversed(box(50, 9, 9, 9))}}};
  SectionLoads loads{2e3, {}, {3e5, -1e5}, 0};
  for (const Section& section : {zed(), plated_timber(), holed}) {
    const SectionProperties properties = transformed_properties(section);
    const SectionLoads sum = resultant(stress_field({section, properties, nullptr, loads}), properties.centroid, {});
    CHECK(sum.axial == near(loads.axial, 1e-9));
    CHECK(norm(sum.moment - loads.moment) < 1e-9 * norm(loads.moment));
  }
  loads.shear = {400, -900};
  loads.torque = 2e4;
  const Section section = plated_timber();
  const SectionProperties properties = transformed_properties(section);
  const TorsionProperties torsion = torsion_properties(section);
  const SectionLoads sum = resultant(stress_field({section, properties, &torsion, loads}), properties.centroid,
                                     torsion.warping.value_or(WarpingProperties{}).shear_centre);
  CHECK(norm(sum.moment - loads.moment) < 1e-6 * norm(loads.moment));
  CHECK(norm(sum.shear - loads.shear) < 0.01 * norm(loads.shear));
  CHECK(sum.torque == near(loads.torque, 0.01));
}
