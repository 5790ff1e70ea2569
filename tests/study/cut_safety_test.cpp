// What keeps a cut from passing a part that fails.
#include <BRepPrimAPI_MakeCylinder.hxx>

#include "analyses/cut/result.hpp"
#include "tests/study/modelled_support.hpp"

using namespace guldin;
using namespace guldin::test;

namespace {

constexpr const char* kClamp = "[support.root]\ntype = 'fixed'\nat = [0, 0, 0]\n";
constexpr const char* kMetals =
    "[material]\nhard = {e = '210 GPa', yield = 200}\nsoft = {e = '70 GPa', yield = 100}\nvague = {yield = 100}\n";

// By beam theory: weightless, clamped at the origin, and loaded at x = 300.
std::string cantilever(const std::string& body, const std::string& force, const std::string& cuts) {
  return fmt::format(
      "gravity = false\nelastic = false\n{}[body.b]\npart = true\n{}\n{}[load.p]\nat = [300, 0, 0]\nforce = "
      "{}\n[cut]\n{}\n",
      kMetals, body, kClamp, force, cuts);
}

std::string across(const std::string& name, double x, int sense = 1) {
  return fmt::format("{} = {{through = [{}, 0, 0], normal = [{}, 0, 0]}}\n", name, x, sense);
}

TopoDS_Shape bar(double from, double to, double width, double depth) {
  return block({from, -width / 2, -depth / 2}, {to, width / 2, depth / 2});
}

TopoDS_Shape rod(double from, double to, double radius) {
  return BRepPrimAPI_MakeCylinder(gp_Ax2({from, 0, 0}, gp::DX()), radius, to - from).Shape();
}

}  // namespace

TEST_CASE("a plane in a step gives the weaker side") {
  const std::string study = cantilever("material = 'hard'", "[0, 0, -100]",
                                       across("ahead", 100) + across("back", 100, -1) +
                                           "askew = {through = [100, 0, 0], normal = [1, 0, 0.0002]}\n"
                                           "line = {from = [50, 0, 0], to = [150, 0, 0], count = 3}\n"
                                           "short = {from = [50, 0, 0], to = [100, 0, 0], count = 2}\n"
                                           "[scan.s]\nalong = 'x'\ncount = 1\ntorsion = false");
  for (const bool thin_first : {false, true}) {
    const TopoDS_Shape first = thin_first ? bar(0, 100, 10, 20) : bar(0, 100, 20, 40);
    const TopoDS_Shape second = thin_first ? bar(100, 200, 20, 40) : bar(100, 200, 10, 20);
    for (const Results& results : {run_on_model(fused(first, second), study), run_on_mesh(fused(first, second), study),
                                   run_on_model(together({first, second}), study)}) {
      const double stress = 100 * 200 / (10 * 20 * 20 / 6.0);
      for (const char* cut : {"ahead", "back", "line.stations.1", "short.stations.1"})
        CHECK_MESSAGE(results.values.number(fmt::format("cut.{}.normal_stress_max", cut)) == near(stress, 1e-9), cut);
      CHECK(results.values.number("cut.askew.normal_stress_max") == near(stress, 1e-3));
      CHECK(results.values.number("cut.short.normal_stress_max") >= stress * (1 - 1e-9));
      CHECK(results.values.number("cut.ahead.position") == 0);
      CHECK(results.values.number("scan.s.stations.0.area") == near(200, 1e-9));
      CHECK(results.values.number("scan.s.weakest.area") == near(200, 1e-9));
      CHECK(results.warnings.has("nominal"));
      CHECK_FALSE(results.warnings.has("offset-step"));
    }
  }
}

TEST_CASE("a load on a shoulder does not pass through the thin side") {
  const Results results = run_on_model(
      fused(bar(0, 100, 20, 40), bar(100, 300, 10, 20)),
      cantilever("material = 'hard'", "[200, 0, 0]",
                 across("c", 100) + "[load.shoulder]\nface = {near = [100, 0, 15]}\nforce = [-600, 0, 0]"));
  // The thick side carries 400 N on 800 mm², and the thin one 200 N on 200 mm².
  CHECK(results.values.number("cut.c.von_mises_max") == near(1, 1e-9));
}

TEST_CASE("bars that meet with only a part of their ends are weaker than either") {
  const TopoDS_Shape jog = fused(bar(0, 100, 20, 20), block({100, -10, 6}, {300, 10, 26}));
  for (const std::string& cut : {across("c", 100), std::string("c = {from = [0, 0, 0], to = [300, 0, 0]}")})
    CHECK(run_on_model(jog, cantilever("material = 'hard'", "[100, 0, 0]", cut)).warnings.has("offset-step"));
}

TEST_CASE("a body whose solids are not joined has no safety factor") {
  const std::string study = cantilever("material = 'hard'", "[100, 0, 0]", across("c", 50));
  const auto is_beam = [&](const TopoDS_Shape& second, const auto& run) {
    const Results results = run(together({bar(0, 100, 20, 20), second}), study);
    const bool beam = !results.warnings.has("not-joined");
    CHECK(is_null_at(results, "cut.c.safety_factor") != beam);
    CHECK(is_null_at(results, "cut.c.normal_safety_factor") != beam);
    return beam;
  };
  CHECK(is_beam(bar(100, 300, 20, 20), run_on_model));
  CHECK(is_beam(bar(90, 300, 20, 20), run_on_model));
  CHECK(is_beam(bar(100.01, 300, 20, 20), run_on_model));
  CHECK(is_beam(rod(95, 300, 4), run_on_model));
  CHECK(is_beam(rod(60, 90, 4), run_on_model));
  CHECK(is_beam(bar(100, 300, 10, 10), run_on_mesh));
  CHECK_FALSE(is_beam(bar(100.5, 300, 20, 20), run_on_model));
  CHECK_FALSE(is_beam(bar(100.5, 300, 20, 20), run_on_mesh));
  CHECK_FALSE(is_beam(block({100, -10, 10}, {300, 10, 30}), run_on_model));
  CHECK_FALSE(is_beam(without(bar(80, 300, 30, 30), bar(70, 310, 21, 21)), run_on_model));
  const TopoDS_Shape sleeve = without(rod(80, 300, 15), rod(70, 310, 10));
  CHECK_FALSE(run_on_model(together({rod(0, 100, 10), sleeve}), study).warnings.has("not-joined"));
  CHECK(run_on_model(together({rod(0, 100, 9.7), sleeve}), study).warnings.has("not-joined"));
}

TEST_CASE("a cut through several materials is transformed to the stiffest") {
  const TopoDS_Shape sandwich =
      together({block({0, -5, -5}, {300, 5, 5}), block({0, -5, 5}, {200, 5, 8}), block({0, -5, -8}, {200, 5, -5})});
  const auto run = [&](const std::string& core) {
    return run_on_model(sandwich,
                        cantilever(fmt::format("material = 'hard'\nmaterials = {{'m (solid 1)' = '{}'}}", core),
                                   "[2800, 0, 0]", across("all", 100) + across("core", 250)));
  };
  const Results results = run("soft");
  CHECK(results.values.number("cut.all.section.area_transformed") == near(60 + 100 / 3.0, 1e-9));
  CHECK(results.values.number("cut.all.normal_stress_max") == near(30, 1e-9));
  CHECK(results.values.number("cut.all.safety_factor") == near(200 / 30.0, 1e-9));
  CHECK(results.values.number("cut.core.section.area_transformed") == near(100, 1e-9));
  const Results vague = run("vague");
  CHECK(vague.warnings.has("no-stiffness"));
  CHECK(is_null_at(vague, "cut.all.normal_stress_max"));
  CHECK(is_null_at(vague, "cut.all.safety_factor"));
  CHECK(vague.values.number("cut.all.axial") == near(2800, 1e-9));
  CHECK(vague.values.number("cut.core.safety_factor") == near(100 / 28.0, 1e-9));
}

TEST_CASE("a grade's yield stress falls with the thickness of the part") {
  // EN 10025-2, S355.
  for (const auto& [diameter, yield] : {std::pair{16.0, 355}, {16.2, 345}, {40.0, 345}, {120.0, 295}}) {
    const Results results =
        run_on_model(rod(0, 300, diameter / 2), cantilever("material = 'S355'", "[1000, 0, 0]", across("c", 100)));
    CHECK(results.values.number("cut.c.yield") == yield);
    CHECK(results.values.number("cut.c.yield_step.thickness") == near(diameter, 1e-9));
    CHECK(results.values.number("cut.c.safety_factor") == near(yield * kPi * diameter * diameter / 4000, 1e-9));
  }
  const Results mixed =
      run_on_model(together({bar(0, 100, 70, 70), bar(100, 300, 10, 70)}),
                   cantilever("material = 'S355'", "[1000, 0, 0]", across("a", 50) + across("b", 200)));
  CHECK(mixed.values.number("cut.a.yield") == 325);
  CHECK(mixed.values.number("cut.b.yield") == 355);
}

TEST_CASE("no stress at all passes a check on the safety factor") {
  const Results results =
      run_on_model(bar(0, 400, 20, 20), cantilever("material = 'hard'", "[0, 0, -100]",
                                                   across("c", 350) + "[check.k]\nthat = 'cut.c.safety_factor >= 2'"));
  CHECK(results.values.number("cut.c.safety_factor") == kInfinity);
  CHECK(results.passed);
}

TEST_CASE("the least normal safety factor along a line is given, wherever the shear is worst") {
  // The thin end is twisted most, and the root is bent most.
  const Results results = run_on_model(
      fused(rod(0, 280, 10), rod(280, 300, 6)),
      cantilever(
          "material = 'hard'", "[0, 0, -100]",
          "c = {from = [0, 0, 0], to = [299, 0, 0], count = 2}\n[load.t]\nat = [300, 0, 0]\nmoment = [20000, 0, 0]"));
  CHECK(results.values.number("cut.c.position") == near(280, 1e-4));
  CHECK(results.values.number("cut.c.normal_safety_factor") == near(200 * kPi * 1000 / 4 / 30000, 1e-6));
}

TEST_CASE("under gravity every part has a weight, or is left out on purpose") {
  const TopoDS_Shape arm = together({bar(0, 300, 20, 20), block({250, -10, 10}, {300, 10, 50})});
  const auto weight = [&](const std::string& top, const std::string& body) {
    return run_on_model(arm, fmt::format("{}\n[body.b]\n{}\n{}", top, body, kClamp)).values.number("support.root.fz") /
           9.80665;
  };
  const auto refused = [&](const std::string& body, const std::string& key) {
    const std::string message = refusal([&] { weight("", body); });
    return contains(message, "m (solid 2)") && contains(message, key);
  };
  const std::string rows = "materials = {'m (solid 1)' = {mass = 2}";
  CHECK(refused("part = true\n" + rows + "}", "materials"));
  CHECK(refused("part = true\nmass = 9\n" + rows + "}", "materials"));
  CHECK(refused("part = 'm (solid 1)'\nmass = 2", "ignore"));
  CHECK(weight("", "part = true\n" + rows + ", 'm (solid 2)' = {mass = 25}}") == near(27));
  CHECK(weight("", "part = true\n" + rows + ", 'm (solid 2)' = {mass = 0}}") == near(2));
  CHECK(weight("", "part = 'm (solid 1)'\n" + rows + ", 'm (solid 2)' = {mass = 0}}") == near(2));
  CHECK(weight("ignore = ['m (solid 2)']", "part = true\n" + rows + "}") == near(2));
  CHECK(weight("ignore = ['m (solid 2)']", "part = 'm (solid 1)'\nmass = 2") == near(2));
  CHECK(weight("", "part = true\nmass = 9") == near(9));
}

TEST_CASE("a contact between parts that do not touch is refused") {
  const auto stack = [](double gap) {
    return run_on_model(together({block({}, {100, 100, 50}), block({60, 10, 50 + gap}, {140, 90, 70})}), R"(
gravity = false
[body]
base = {part = 'm (solid 1)'}
top = {part = 'm (solid 2)'}
[support.floor]
type = 'fixed'
face = {near = [50, 50, 0]}
[joint.seat]
type = 'contact'
between = ['top', 'base']
face = {near = [80, 50, 50]}
[load.p]
on = 'top'
at = [120, 50, 70]
force = [0, 0, -10]
)");
  };
  CHECK_FALSE(stack(0.005).passed);
  CHECK(contains(refusal([&] { stack(0.2); }), "do not touch"));
}

TEST_CASE("a cut is refused in a study that has no body") {
  const std::string cut = "[cut]\n" + across("c", 100);
  check_refused(cut, "cut.c: there is no body to cut");
  check_refused("[points]\nA = [0, 0, 0]\n" + cut, "cut.c: there is no body to cut");
}

TEST_CASE("a cut waits for a load that is computed from another result") {
  const std::string force = "[0, 0, '-mass.m.volume * 1 N / (600 mm^3)']";
  const Results results =
      run_on_model(bar(0, 300, 10, 20), cantilever("material = 'hard'", force, across("c", 100) + "[mass.m]"));
  CHECK(results.values.number("cut.c.bending") == near(100 * 200));
}

TEST_CASE("the worst cut is named for each combination, and only combinations count for the least safety factor") {
  const std::string rest = across("middle", 200) + across("root", 100) +
                           "[load.q]\nat = [150, 0, 0]\nforce = [0, 0, 400]\n"
                           "[combination]\ntip.factors = {p = 0.25}\nboth.factors = {p = 0.25, q = 0.25}";
  const Results results = run_on_model(bar(0, 300, 10, 20), cantilever("material = 'hard'", "[0, 0, -100]", rest));
  // With both loads the moment at the root is 100·200 − 400·50 = 0.
  CHECK(worst_cuts(results) ==
        std::vector<std::string>{"cut.middle", "combination.tip.cut.root", "combination.both.cut.middle"});
  CHECK(least_cut_safety_factor(results) == near(200 / (25 * 200 / (10 * 20 * 20 / 6.0)), 1e-3));
}
