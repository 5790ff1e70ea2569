// What a study of statics means where it says nothing, and what it must say.
#include <doctest/doctest.h>

#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

// `rest` may begin with more keys of the beam.
std::string steel_beam(const std::string& top, const std::string& rest) {
  return top +
         "\n[points]\nA = [0, 0]\nB = [3000, 0]\n[support.A]\ntype = 'fixed'\n"
         "[section.s]\nparts = [{ shape = 'rectangle', width = 30, height = 60 }]\n"
         "[member.AB]\ntype = 'beam'\nsection = 's'\nmaterial = 'S235'\n" +
         rest;
}

constexpr double kWeight = 0.03 * 0.06 * 3 * 7850 * 9.80665;
constexpr const char* kLineLoad = "[load.w]\nfrom = 'A'\nto = 'B'\nintensity = 0.1\n";

double reaction(const std::string& study, const std::string& component = "fy") {
  return run_text(study).values.number("support.A." + component);
}

}  // namespace

TEST_CASE("statics defaults: a member of a material with a density has its weight") {
  CHECK(reaction(steel_beam("", "")) == doctest::Approx(kWeight));
  CHECK(reaction(steel_beam("", "weight = false")) == 0);
  CHECK(reaction(steel_beam("[every.beam]\nweight = false", "")) == 0);
  CHECK(reaction(steel_beam("gravity = false", "")) == 0);
  CHECK(reaction(steel_beam("", "weight = 70")) == doctest::Approx(70));
}

TEST_CASE("statics defaults: a member's own density, and its section's material, come before those of every beam") {
  CHECK(reaction(steel_beam("[every.beam]\nweight = false", "density = '7850 kg/m^3'")) == doctest::Approx(kWeight));
  const Results results = run_text(R"(
[points]
A = [0, 0]
B = [1000, 0]
[material.soft]
e = '70 GPa'
yield = 100
[section.s]
material = 'soft'
parts = [{ shape = 'rectangle', width = 10, height = 10 }]
[every.bar]
material = 'S355'
[member.AB]
section = 's'
[support]
A = { type = 'pin' }
B = { type = 'roller' }
[load.B]
force = [5000, 0]
)");
  CHECK(results.values.number("member.AB.safety_factor") == doctest::Approx(2));
}

TEST_CASE("statics defaults: the members' safety factor covers a body that topples as they give") {
  // The mast falls at P = k·h, where k = EA/L is 12 N/mm.
  const Results results = run_text(R"(
[points]
A = [0, 0]
B = [0, 1000]
C = [1000, 1000]
[material.soft]
e = 1200
yield = 50
[body.mast]
points = ['A', 'B']
[member.BC]
area = 10
material = 'soft'
[support]
A = { type = 'pin' }
C = { type = 'pin' }
[load.B]
force = [-1, -10000]
)");
  CHECK(results.values.number("statics.member_safety_factor") == doctest::Approx(1.2).epsilon(1e-3));
}

TEST_CASE("statics defaults: no check passes on a range that ends in an unstable equilibrium") {
  const auto pendulum = [](const std::string& highest) {
    return run_text(
        "[parameters]\nh = -100\n[points]\nA = [0, 0]\n[body.b]\npoints = ['A']\nweight = 10\ncenter = [0, 'h']\n"
        "[support.A]\ntype = 'pin'\n[check.c]\nthat = 'range.h.max >= -50'\n[range.h]\nwithin = [-200, " +
        highest + "]\n");
  };
  CHECK(pendulum("-10").passed);
  CHECK_FALSE(pendulum("100").passed);
}

TEST_CASE("statics defaults: a distributed load acts along gravity, or else down") {
  const std::string rest = std::string("weight = false\n") + kLineLoad;
  CHECK(reaction(steel_beam("gravity = [3, 4]", rest), "fx") == doctest::Approx(-180));
  CHECK(reaction(steel_beam("gravity = [3, 4]", rest), "fy") == doctest::Approx(-240));
  CHECK(reaction(steel_beam("gravity = false", rest)) == doctest::Approx(300));
}

TEST_CASE("statics defaults: where gravity is turned, a beam's default axes are pointed out") {
  const std::string beam =
      "gravity = [0, -9.81, 0]\n[points]\nA = [0, 0, 0]\nB = [9, 0, 0]\n[support.A]\ntype = 'fixed'\n"
      "[member.AB]\ntype = 'beam'\nweight = 1\n";
  CHECK(run_text(beam).warnings.has("default-direction"));
  CHECK_FALSE(run_text(beam + "up = 'y'").warnings.has("default-direction"));
}

TEST_CASE("statics defaults: some combination must have a factor for each case") {
  const auto combined = [](const std::string& top, const std::string& factors) {
    return steel_beam(top, std::string(kLineLoad) + "[combination.c]\nfactors = { " + factors + " }\n");
  };
  const auto factored = [](const std::string& study) {
    return run_text(study).values.number("combination.c.support.A.fy");
  };
  check_refused(combined("", "w = 2"), "'self', which holds the weight of 'AB'");
  check_refused(combined("", "self = 2"), "the case 'w'");
  CHECK(factored(combined("", "w = 2, self = 0")) == doctest::Approx(600));
  CHECK(factored(combined("gravity = false", "w = 2")) == doctest::Approx(600));
  CHECK(factored(combined("", "self = 2") + "[combination.d]\nfactors = { w = 1 }") == doctest::Approx(2 * kWeight));
}

TEST_CASE("statics defaults: what would silently have no effect is refused") {
  check_refused(steel_beam("gravity = false", "[load.B]\nmass = 80"), "no gravity");
  check_refused(steel_beam("gravity = false", "weight = 70"), "no gravity");
  check_refused(steel_beam("", "[body.b]\npoints = ['B']\ncenter = 'B'"), "no 'weight' or 'mass'");
  check_refused(steel_beam("gravity = [9.81, 0]", "[support.B]\ntype = 'roller'"), "needs its 'normal'");
  check_refused(steel_beam("",
                           "[body.a]\npoints = ['A', 'B']\n[body.b]\npoints = ['B']\n"
                           "[joint.B]\ntype = 'roller'\nbetween = ['a', 'b']"),
                "a pin joins them there as well");
}

}  // namespace guldin::test
