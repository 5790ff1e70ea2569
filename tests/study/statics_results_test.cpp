#include "analyses/statics/result.hpp"
#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

std::string words_of(const Results& results) {
  std::string words = results.values.text("statics.words");
  for (const Warning& warning : results.warnings.list()) words += " " + warning.message;
  return words;
}

void check_says(const Results& results, const std::string& words) {
  CHECK_MESSAGE(contains(words_of(results), words), words_of(results));
}

Results example(const std::string& name, const std::string& assignment) {
  return run_study("examples/statics/" + name + ".toml", setting(assignment));
}

const std::string kLid = R"(
points = { H = [0, 0], E = [400, 0] }
body.lid = { points = ["H", "E"], weight = 10, center = [200, 0] }
)";

TEST_CASE("a mechanism is described in words, and fails the study") {
  const Results bay = example("unbraced-bay", "wind=1");
  check_says(bay, "B and C can sway along x");
  CHECK(!bay.passed);
  CHECK(std::isnan(bay.values.number("member.AB.axial")));
  CHECK(bay.values.number("statics.motions.0.points.C.0") == near(1));
  check_says(run_text(kLid + "support.H.type = 'pin'"), "the lid turns about H");
  check_says(run_text(R"(
bars = ["AB", "BC", "CA"]
points = { A = [0, 0], B = [4, 0], C = [2, 2] }
support.A.type = "pin"
load.P = { at = "C", force = [1, 0] })"),
             "B and C turn about A");
}

TEST_CASE("each way of giving way is named, with its place") {
  check_says(example("ladder", "up=0.9"), "slides at foot");
  check_says(example("cabinet", "P=150"), "the cabinet tips about R");
  check_says(run_text(kLid + "support = { H.type = 'pin', E = { type = 'contact', normal = [0, -1] } }"),
             "lifts off at E");
  check_says(run_text(R"(
cables = ["AB"]
points = { A = [0, 0], B = [0, 5] }
support.A.type = "pin"
load.P = { at = "B", force = [0, -1] })"),
             "cable AB would have to push");
}

TEST_CASE("an indeterminate structure names what is involved, and what is lacking") {
  const Results results = run_text(R"(
points = { A = [0, 0], B = [4, 0] }
member.AB.type = "beam"
support = { A.type = "fixed", B.type = "roller" }
load.w = { from = "A", to = "B", intensity = 1 }
free_body.end.points = ["B"])");
  check_says(results, "supports A and B; member AB");
  check_says(results, "stiffness of AB (axial EA and bending EIxx)");
  CHECK(results.passed);
  CHECK(results.values.number("support.A.fx") == 0);
  CHECK(std::isnan(results.values.number("member.AB.moment_max")));
  CHECK(std::isnan(results.values.number("free_body.end.residual")));
}

TEST_CASE("a combination without equilibrium fails the study") {
  const Results results = run_text(kLid + R"(
support = { H.type = "pin", E = { type = "contact", normal = [0, 1] } }
load.gust = { at = "E", force = [0, 4], case = "wind" }
combination.storm.factors = { self = 0.9, wind = 1.5 })");
  CHECK(results.values.number("support.E.normal") == near(1));
  CHECK(results.values.text("combination.storm.statics.failure") == "lift-off");
  CHECK(!results.passed);
  CHECK(statics_of(results)->loadings().size() == 2);
}

TEST_CASE("the structs hold each loading's results") {
  const Results results = run_text(R"(
points = { A = [0, 0], B = [4000, 0] }
member.AB = { type = "beam", e = 200000, area = 100, ixx = 1e6 }
support = { A.type = "pin", B.type = "roller" }
load.w = { from = "A", to = "B", intensity = 2 }
combination.twice.factors = { w = 2 })");
  const StaticsResult& statics = *statics_of(results);
  CHECK(statics.loading("other") == nullptr);
  for (const std::string name : {"", "twice"}) {
    const double w = name.empty() ? 2 : 4;
    const Loading& loading = *statics.loading(name);
    REQUIRE(loading.stands());
    // wL/2, wL²/8 at mid-span, and 5wL⁴/384EI.
    CHECK(loading.supports.at(1).components.force.y == near(w * 2000));
    const BeamResult& beam = *loading.members.at(0).beam;
    CHECK(beam.moment_max.value == near(w * 2e6));
    CHECK(beam.moment_max.at == near(2000));
    CHECK(beam.deflection_max.value == near(5 * w * 256e12 / (384 * 2e11)));
    CHECK(!beam.out_of_plane);
    CHECK(loading.resultant.value().in_plane.value().x_intercept == near(2000));
  }
}

TEST_CASE("a free body takes in its beams' loads, and a diagram shows both sides of a jump") {
  const Results results = run_text(R"(
units = { length = "m" }
points = { A = [0, 0], B = [4, 0] }
member.AB.type = "beam"
support = { A.type = "pin", B.type = "roller" }
load.P = { on = "AB", at = [1, 0], force = [0, -8] }
load.w = { from = "A", to = "B", intensity = 2 }
free_body.all.points = ["A", "B"])");
  const Value& values = results.values;
  CHECK(values.list("free_body.all.forces").size() == 4);
  CHECK(values.number("free_body.all.residual") < 1e-12);
  CHECK(values.number("member.AB.diagram.0.shear.end") == near(8));
  CHECK(values.number("member.AB.diagram.1.shear.start") == 0);
  // M = 10·s − s², in N and m.
  const auto coefficient = [&](const std::string& n) {
    return results.units.express(*values.find("member.AB.diagram.0.moment.coefficients." + n)->as<Quantity>());
  };
  CHECK(coefficient("1") == near(10));
  CHECK(coefficient("2") == near(-1));
}

TEST_CASE("stress adds thrust and bending about both axes, and a strut buckles about its weaker axis") {
  const auto cantilever = [](const std::string& shape) {
    return run_text("section.s = { parts = [" + shape + "] }" + R"(
material.m = { e = 200000, poisson = 0.3, yield = 300 }
points = { A = [0, 0, 0], B = [1000, 0, 0] }
member.AB = { type = "beam", section = "s", material = "m" }
support.A.type = "fixed"
load.P = { at = "B", force = [-800, 30, 40] })")
        .values;
  };
  const Value flat = cantilever("{ shape = 'rectangle', at = [5, 5], width = 20, height = 40 }");
  const double stress = 1 + 40e3 / (20 * 1600 / 6.0) + 30e3 / (40 * 400 / 6.0);
  CHECK(flat.number("member.AB.stress_max") == near(stress, 1e-9));
  CHECK(flat.number("member.AB.safety_factor") == near(300 / stress, 1e-9));
  CHECK(flat.number("member.AB.bending_max") == near(50e3, 1e-9));
  CHECK(flat.number("member.AB.buckling_factor") == near(kPi * kPi * 0.2 * (40 * 8000 / 12.0) / 800 / 4, 1e-7));
  const Value round = cantilever("{ shape = 'circle', center = [0, 0], radius = 10 }");
  CHECK(round.number("member.AB.stress_max") == near(8 / kPi + 50e3 / (250 * kPi), 1e-9));
}

}  // namespace
}  // namespace guldin::test
