// What the tables of statics mean, against hand calculations; and what they refuse.
#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

std::string span(const std::string& rest) { return "[points]\nA = [0, 0]\nB = [1000, 0]\nC = [400, 0]\n" + rest; }

std::string simple_beam(const std::string& member, const std::string& rest = "") {
  return span("[member.AB]\ntype = 'beam'\n" + member + "\n[support]\nA.type = 'pin'\nB.type = 'roller'\n" + rest);
}

std::string cantilever_body(const std::string& rest) {
  return span("[body.arm]\npoints = ['A', 'B']\n[support.A]\ntype = 'fixed'\n" + rest);
}

TEST_CASE("a named point on a beam has its deflection") {
  const Value v = run_text(simple_beam("e = 2e5\narea = 100\nixx = 1e4", "[load.C]\nforce = [0, -10]")).values;
  CHECK(v.number("point.C.uy") == near(-10 * 400.0 * 400 * 600 * 600 / (3 * 2e9 * 1000), 1e-10));
}

TEST_CASE("a support and a bar join the beam on whose span they lie") {
  const Value v = run_text(span("D = [400, 300]\n[member]\nAB.type = 'beam'\nCD = {}\n[support]\nD.type = 'pin'\n"
                                "S = { type = 'pin', at = [100, 0] }\n[load.B]\nforce = [0, -10]"))
                      .values;
  CHECK(v.number("member.CD.axial") == near(30));
  CHECK(v.number("support.S.fy") == near(-20));
}

TEST_CASE("a varying load is shared among beams that run either way, or among bodies") {
  const std::string rest =
      "[support]\nA.type = 'fixed'\nB.type = 'roller'\n[load.w]\nfrom = [100, 0]\nto = 'B'\nintensity = [-1, 8]";
  for (const char* parts : {"[member]\nAC.type = 'beam'\nBC = { type = 'beam', hinged = ['C'] }\n",
                            "[body]\nleft.points = ['A', 'C']\nright.points = ['C', 'B']\n"}) {
    const Value v = run_text(span(parts + rest)).values;
    CHECK(v.number("support.B.fy") == near(600 * (2 + 2 * 8) / 6.0));
    CHECK(v.number("support.A.fy") == near(900 * 3.5 - 1800));
    CHECK(v.number("resultant.mz") == near(-(3150 * 550 + 900 * 900 * 9 / 12.0)));
  }
}

TEST_CASE("a load beside a beam acts through an arm") {
  const Results results = run_text(simple_beam("", "[load.P]\non = 'AB'\nat = [400, 50]\nforce = [20, 0]"));
  CHECK(results.values.number("support.B.fy") == near(1));
  CHECK(results.warnings.has("off-beam"));
}

TEST_CASE("a member has the weight of its material, or that which the study states") {
  const auto reaction = [](const std::string& member) {
    const std::string rest = "[material.own]\ndensity = '7850 kg/m^3'\n[load.P]\nat = 'A'\nforce = [1, 0]";
    return run_text(simple_beam("area = 100\n" + member, rest)).values.number("support.B.fy");
  };
  const double half = 0.785 * 9.80665 / 2;
  CHECK(reaction("material = 'steel'\nweight = false") == 0);
  CHECK(reaction("material = 'steel'\nweight = true") == near(half));
  CHECK(reaction("material = 'own'") == near(half));
  CHECK(reaction("material = 'own'\nweight = false") == 0);
  CHECK(reaction("material = 'own'\nweight = 8") == near(4));
}

TEST_CASE("combinations factor weights and cases, and find unknown loads anew") {
  const Value v =
      run_text(span("[body.arm]\npoints = ['A', 'B']\nweight = 10\ncenter = 'C'\n[support.A]\ntype = 'pin'\n"
                    "[load]\nP = { at = 'B', force = [0, -3], case = 'live' }\nM.moment = '?'\n"
                    "[combination.c]\nfactors = { self = 2, live = 5 }"))
          .values;
  CHECK(v.number("load.M.mz") == near(7000));
  CHECK(v.number("combination.c.load.M.mz") == near(23000));
}

TEST_CASE("a turned section bends about its turned axes, and a round one twists") {
  const Value v =
      run_text(span("[section.flat]\nparts = [{ shape = 'rectangle', at = [5, 5], width = 20, height = 60 }]\n"
                    "axes.angle = 90\ntorsion = false\n[every.beam]\nsection = 'flat'\ne = 2e5\n"
                    "[member.AB]\ntype = 'beam'\n[support.A]\ntype = 'fixed'\n[load.B]\nforce = [0, -12]"))
          .values;
  CHECK(v.number("point.B.uy") == near(-12e9 / (3 * 2e5 * 40000), 1e-10));
  CHECK(v.number("member.AB.stress_max") == near(12000 / 4000.0, 1e-10));

  const Value bent = run_text(
                         "beams = ['AB', 'BC']\n[every.beam]\nsection = 'CHS60.3x4'\ne = 2e5\ng = 8e4\n[points]\n"
                         "A = [0, 0, 0]\nB = [1000, 0, 0]\nC = [1000, 1000, 0]\n[support.A]\ntype = 'fixed'\n"
                         "[load.C]\nforce = [0, 0, 1]")
                         .values;
  const double i = kPi * (std::pow(60.3, 4) - std::pow(52.3, 4)) / 64;
  CHECK(bent.number("point.C.uz") == near(2e9 / (3 * 2e5 * i) + 1e9 / (8e4 * 2 * i), 1e-4));
}

TEST_CASE("a hinge in space holds all but its axis") {
  const Value v = run_text(
                      "[points]\nA = [0, 0, 0]\nB = [3, 4, 0]\n[body.lid]\npoints = ['A', 'B']\n[support.A]\n"
                      "type = 'hinge'\naxis = 'x'\n[load]\nB.force = [0, 0, -1]\nM = { moment = '?', axis = 'x' }")
                      .values;
  CHECK(v.number("load.M.mx") == near(4));
  CHECK(v.number("support.A.my") == near(-3));
}

TEST_CASE("a joint takes the place of the pin on a beam's span") {
  const Value v = run_text(simple_beam("",
                                       "[body.cart]\npoints = 'C'\nweight = 10\n[joint.C]\ntype = 'contact'\n"
                                       "between = ['cart', 'AB']"))
                      .values;
  CHECK(v.number("joint.C.normal") == near(10));
  CHECK(v.number("support.B.fy") == near(4));
}

TEST_CASE("what only a form has is refused in a file") {
  check_refused(cantilever_body("[load.B]\nkind = 'force'\nforce = [0, 1]"), "the key 'kind' is unknown");
  check_refused(cantilever_body("[load.B]\n'fluid.level' = 1"), "the key 'fluid.level' is unknown");
  check_refused(span("[support.A]\ntype = 'custom'"), "'custom' is unknown");
}

TEST_CASE("faults in the tables of statics are refused by line and name") {
  check_refused(cantilever_body("[load.P]\nat = 'Bb'\nforce = [0, 1]"), ":10: load.P.at: there is no point 'Bb'");
  check_refused(cantilever_body("[load.P]\nat = 'B'\nforce = [0, '3 m']"), "force");
  check_refused(cantilever_body("[load.P]\nat = [1, 2, 3]\nforce = [0, 1]"), "three coordinates");
  check_refused(cantilever_body("[support.B]\ntype = 'pin'\nfriction = 1"), "does not apply");
  check_refused(cantilever_body("[load.B]\nmass = 1\ncase = 'live'\n[combination.c]\nfactors.lvie = 1"), "'live'");
  check_refused(span("Z = [9, 9]\n[body.arm]\npoints = ['A', 'B']\n[support.A]\ntype = 'fixed'\n[load.Z]\nmass = 1"),
                ":10: load.Z: at Z it acts on nothing");
  check_refused("bars = ['AB']\n" + span("[support.A]\ntype = 'pin'\n[load.C]\nmass = 1"), "at its ends only");
  check_refused("bars = ['AB']\n" + span("[support.A]\ntype = 'pin'\n[load.B]\nmoment = 1"), "takes no moment");
  check_refused(span("D = [0, 0]\n[member.AD]"), ":6: member.AD: it has no length");
  check_refused("bars = ['ABC']\n" + span("AB = [1, 1]\nBC = [2, 2]"), "may run from A to BC");
  check_refused(simple_beam("", "[load.w]\nfrom = 'A'\nto = [1200, 0]\nintensity = 1"), "from (1000, 0) mm to");
  check_refused(span("[body]\nl.points = ['A', 'C']\nr.points = ['C', 'B']\n[support.C]\ntype = 'fixed'"), "'on'");
}

}  // namespace
}  // namespace guldin::test
