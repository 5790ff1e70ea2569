#include <filesystem>
#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

// 2 kg, as a block of 100 × 100 × 100 mm.
const std::string kBlock = R"(
[mass.top-block]
parts = [{ shape = "box", at = [0, 0, 0], size = [100, 100, "h"], density = "2000 kg/m^3" }]
[parameters]
h = 100
)";

const std::string kBeam = R"(
[points]
A = [0, 0]
B = [1000, 0]
[member.AB]
type = "beam"
[support.A]
type = "fixed"
)";

Refusal refusal_of(const std::string& text) {
  try {
    run_text(text);
  } catch (const Refusal& refusal) {
    return refusal;
  }
  FAIL("it was not refused");
  return {"", ""};
}

}  // namespace

TEST_CASE("a result feeds a load, whose reaction feeds a stress") {
  const Results results = run_text(kBeam + kBlock + R"(
[load.B]
mass = "3 * mass.top-block.mass"
[section.bar]
parts = [{ shape = "rectangle", width = 10, height = 20 }]
[stress.bar]
moment = ["support.A.mz", 0]
)");
  const double moment = 6 * 9.80665 * 1000;
  CHECK(results.values.number("support.A.mz") == near(moment));
  CHECK(results.values.number("stress.bar.normal_stress_max") == near(6 * moment / (10 * 400)));
}

TEST_CASE("a search follows its parameter through a fed result") {
  const Results results = run_text(kBeam + kBlock + R"(
[load.B]
mass = "mass.top-block.mass"
[find.h]
so_that = "support.A.fy = 5 * 9.80665 N"
within = ["1 mm", "1 m"]
)");
  CHECK(results.values.number("find.h.value") == near(250));
}

TEST_CASE("a range is not disturbed by tables that read results, and may feed them") {
  // 100 N at x tips a plank of 100 N, which lies on 0 and 1 m, once x exceeds 1.5 m.
  const Results results = run_text(R"(
units.length = "m"
parameters.x = "0.5 m"
points = { A = [0, 0], B = [1, 0] }
body.plank = { points = ["A", "B"], weight = 100, center = [0.5, 0] }
support = { A = { type = "contact", friction = 0.3 }, B = { type = "contact" } }
load.P = { on = "plank", at = ["x", 0], force = [0, -100] }
range.x.within = [0, 5]
section.s.parts = [{ shape = "rectangle", width = "range.x.max", height = 1 }]
stress.s.axial = "support.A.fy"
)");
  CHECK(results.values.text("range.x.max_limit") == "lift-off");
  CHECK(results.values.number("section.s.area") == near(1.5e6, 1e-8));
}

TEST_CASE("a listed member or a point with a hyphen in its name can feed a table") {
  const Results results = run_text(R"(
beams = ["A-B"]
points = { A = [0, 0], B = [1000, 0] }
support.A.type = "fixed"
load.B.force = [0, -1]
section.s.parts = [{ shape = "rectangle", width = "member.A-B.length", height = 'member."A-B".length / 10' }]
)");
  CHECK(results.values.number("section.s.area") == near(1e5));
}

TEST_CASE("a check may read a later one") {
  const Results results = run_text(kBlock +
                                   "[check.a]\nthat = 'check.b.margin >= 0.9'\n"
                                   "[check.b]\nthat = 'mass.top-block.mass >= 1 kg'");
  CHECK(results.values.number("check.a.value") == near(1));
}

TEST_CASE("a circle of results is refused with its members") {
  check_refused(R"(
[section.a]
parts = [{ shape = "circle", radius = "section.b.rx" }]
[section.b]
parts = [{ shape = "circle", radius = "section.a.rx" }])",
                "section.a → section.b → section.a");
}

TEST_CASE("no table is fed a result that is missing, unknown, in doubt or ambiguous") {
  const std::string load = kBeam + "[load.B]\nmass = 'mass.m.mass'\n";
  check_refused(load, ":10: load.B.mass: 'mass.m.mass' is no parameter, and no table gives such a result");
  check_refused(kBeam + kBlock + "[load.B]\nmass = 'mass.top-block.mas'", "did you mean 'mass.top-block.mass'");
  check_refused("model = '" + std::filesystem::absolute("examples/bracket.step").string() + "'\n" + load + "[mass.m]",
                "mass.m.mass cannot be known");
  check_refused(
      "tolerance = 1e-13\n[section.a]\nparts = [{ shape = 'rectangle', width = 1, height = 1 }]\n"
      "[section.b]\nparts = [{ shape = 'circle', radius = 'section.a.j / 1 mm^3' }]",
      "section.a.j cannot be relied on");
  check_refused(kBeam +
                    "[load.B]\nforce = [0, -1]\n[combination.c]\nfactors = { B = 2 }\n"
                    "[section.s]\nprofile = 'IPE100'\n[stress.s]\naxial = 'support.A.fy'",
                "name one, as in combination.c.support.A.fy");
  check_refused("[parameters]\na = 'section.s.area'", "a result cannot be read here");
}

TEST_CASE("a refusal carries its table and key as data") {
  const Refusal typed = refusal_of(kBeam + "[load.B]\nforce = [0, '1 kg']");
  CHECK(typed.place().table == "load");
  CHECK(typed.place().name == "B");
  CHECK(typed.place().key == "force[2]");
  CHECK(!contains(typed.cause(), "load.B"));
  CHECK(contains(typed.what(), ":10: load.B.force[2]: "));

  const Refusal solved = refusal_of("bars = ['AB']\npoints = { A = [0, 0], B = [0, 0] }\nsupport.A.type = 'pin'");
  CHECK(solved.place().path() == "member.AB");
}

}  // namespace guldin::test
