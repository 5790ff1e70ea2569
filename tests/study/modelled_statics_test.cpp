#include <fmt/core.h>

#include <BRepBuilderAPI_NurbsConvert.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>
#include <BRepPrimAPI_MakeTorus.hxx>
#include <BRepTools.hxx>
#include <BRep_Builder.hxx>
#include <TopoDS_Compound.hxx>
#include <random>

#include "tests/study/study_support.hpp"

using namespace guldin;
using test::contains;
using test::near;

namespace {

constexpr double kWater = 1e-6 * 9.80665;  // N/mm³
constexpr const char* kWhole = "[body.b]\npart = true\nmaterial = 'steel'\n";
constexpr const char* kClamp = "[support.root]\ntype = 'fixed'\nface = {near = [0, 10, 20]}\n";

// Rigid, and weightless, so that each answer has one cause.
Results run_on(const TopoDS_Shape& shape, const std::string& tables) {
  const test::Scratch scratch;
  BRepTools::Write(shape, scratch.path("m.brep").c_str());
  return run_study(scratch.write("s.toml", "model = 'm.brep'\ngravity = false\nelastic = false\n" + tables), {});
}

TopoDS_Shape bar() { return BRepPrimAPI_MakeBox(400, 20, 40).Shape(); }

Results run_clamped(const std::string& tables) { return run_on(bar(), std::string(kWhole) + kClamp + tables); }

std::string mid_cut() { return "[cut.c]\nthrough = [200, 0, 0]\nnormal = [1, 0, 0]\n"; }

std::string text_of(const gp_XYZ& v) { return fmt::format("[{}, {}, {}]", v.X(), v.Y(), v.Z()); }

}  // namespace

TEST_CASE("the pressure on a sunken or floating body is its buoyancy") {
  const auto afloat = [](const TopoDS_Shape& shape, double level) {
    return run_on(shape, fmt::format("{}[load.w]\nface = 'all'\nfluid = {{density = '1000 kg/m^3', level = {}}}\n",
                                     kWhole, level));
  };
  const double ring = kWater * 2 * kPi * kPi * 50 * 100;
  const Results sunken = afloat(BRepPrimAPI_MakeTorus(gp_Ax2({7, 0, 0}, {1, 2, 3}), 50, 10).Shape(), 500);
  CHECK(sunken.values.number("resultant.fz") == near(ring, 1e-9));
  CHECK(sunken.values.number("resultant.fx") == near(0, 1e-9, ring));
  CHECK(sunken.values.number("resultant.my") == near(-7 * ring, 1e-8));
  // A cap of the height h holds π h² (r − h/3).
  const Results floating = afloat(BRepPrimAPI_MakeSphere(gp_Ax2({0, 0, 0}, {1, 0, 1}), 30).Shape(), 12);
  CHECK(floating.values.number("resultant.fz") == near(kWater * kPi * 42 * 42 * 16, 1e-8));
  CHECK(afloat(bar(), -1).warnings.has("dry-face"));
}

TEST_CASE("a pick that is in doubt names its load and stops") {
  const auto refusal_of = [](const std::string& pick) {
    return test::refusal([&] { run_clamped("[load.tip]\nforce = [0, 0, -1]\n" + pick); });
  };
  for (const char* pick : {"face = 7", "edge = 13", "vertex = 9", "face = {near = [600, 10, 20]}",
                           "face = {near = [400, 10, 40]}", "edge = {near = [400, 20, 40]}"}) {
    CHECK_MESSAGE(contains(refusal_of(pick), "load.tip"), pick);
  }
  CHECK(run_clamped("[load.tip]\nforce = [0, 0, -1]\nface = {near = [403, 10, 20]}").warnings.has("pick-off"));
}

TEST_CASE("an edge carries a force evenly, and a vertex at its point") {
  const Results edge = run_clamped("[load.p]\nedge = {near = [50, 0, 40]}\nforce = [0, 0, -400]\n" + mid_cut());
  CHECK(edge.values.number("support.root.my") == near(-400 * 200, 1e-10));
  CHECK(edge.values.number("cut.c.bending") == near(200 * 100, 1e-10));
  CHECK(edge.values.number("cut.c.torque") == near(200 * 10, 1e-4));
  const Results vertex = run_clamped("[load.p]\nvertex = {near = [400, 20, 40]}\nforce = [800, 0, 0]\n" + mid_cut());
  // At a rectangle's corner, each eccentricity adds three times the mean stress.
  CHECK(vertex.values.number("cut.c.normal_stress_max") == near(7, 1e-10));
  CHECK(vertex.values.number("cut.c.normal_stress_min") == near(-5, 1e-10));
}

TEST_CASE("a cut parts a load on several edges or vertices") {
  for (const char* pick : {"edge = [{near = [0, 10, 40]}, {near = [400, 10, 40]}]",
                           "vertex = [{near = [0, 0, 40]}, {near = [400, 0, 40]}]"}) {
    const Results results = run_clamped(
        fmt::format("[load.p]\n{}\nforce = [0, 0, -600]\n[cut.c]\nthrough = [300, 0, 0]\nnormal = [1, 0, 0]", pick));
    CHECK(results.values.number("cut.c.bending") == near(300 * 100, 1e-10));
    CHECK(results.values.number("cut.c.shear") == near(300, 1e-10));
  }
  const Results twisted = run_clamped("[load.p]\nedge = {near = [50, 0, 40]}\nmoment = [800, 0, 0]\n" + mid_cut());
  CHECK(twisted.values.number("cut.c.torque") == near(400, 1e-10));
}

TEST_CASE("a bar that rests at both ends on one contact bends between them") {
  for (const char* place : {"edge = [{near = [0, 10, 0]}, {near = [400, 10, 0]}]",
                            "at = [[0, 0, 0], [0, 20, 0], [400, 20, 0], [400, 0, 0]]"}) {
    const Results results = run_on(bar(), fmt::format("{}[support.s]\ntype = 'contact'\nnormal = [0, 0, 1]\n{}\n"
                                                      "[load.p]\nat = [100, 10, 40]\nforce = [0, 0, -1000]\n{}",
                                                      kWhole, place, mid_cut()));
    CHECK(results.values.number("cut.c.bending") == near(250 * 200, 1e-9));
    CHECK(results.values.number("cut.c.shear") == near(250, 1e-9));
    CHECK(results.warnings.has("through-support"));
  }
}

TEST_CASE("faces that lie far apart take a support's moment as a pair of forces") {
  const Results results = run_on(bar(), fmt::format("{}[support.s]\ntype = 'fixed'\n"
                                                    "face = [{{near = [0, 10, 20]}}, {{near = [400, 10, 20]}}]\n"
                                                    "[load.p]\nat = [100, 10, 40]\nforce = [0, 0, -1000]\n{}",
                                                    kWhole, mid_cut()));
  CHECK(results.values.number("cut.c.shear") == near(250, 2e-3));
}

TEST_CASE("a cut parts its body's share of a load that runs on along a beam") {
  const Results results = run_on(bar(), std::string(kWhole) + "points = [[0, 10, 40], [400, 10, 40]]\n" + kClamp + R"(
[member.tail]
type = 'beam'
ends = [[400, 10, 40], [800, 10, 40]]
[support.far]
at = [800, 10, 40]
holds = ['y', 'z', 'rx']
[load.w]
from = [0, 10, 40]
to = [800, 10, 40]
intensity = 2
[cut.c]
through = [300, 0, 0]
normal = [1, 0, 0]
)");
  // Half of the beam's load hangs on the tip.
  CHECK(results.values.number("cut.c.bending") == near(400 * 100 + 200 * 50, 1e-9));
}

TEST_CASE("a couple needs a place on a body that is cut") {
  CHECK(contains(test::refusal([] { run_clamped("[load.drive]\nmoment = [900, 0, 0]\n" + mid_cut()); }), "'drive'"));
}

TEST_CASE("a cylinder gives a hinge its centre and axis, however it is placed and stored") {
  std::mt19937 random(6);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int trial = 0; trial < 4; ++trial) {
    gp_Trsf move;
    move.SetRotation(gp_Ax1({300 * any(random), 300 * any(random), 0}, {any(random), any(random), 1}), 3 * any(random));
    const auto point = [&](const gp_Pnt& p) { return text_of(p.Transformed(move).XYZ()); };
    const auto vector = [&](const gp_Vec& v) { return text_of(v.Transformed(move).XYZ()); };
    TopoDS_Shape drum = BRepBuilderAPI_Transform(BRepPrimAPI_MakeCylinder(10, 60).Shape(), move, true).Shape();
    if (trial % 2 == 1) drum = BRepBuilderAPI_NurbsConvert(drum).Shape();
    const Results results =
        run_on(drum, fmt::format("{}[support.h]\ntype = 'hinge'\nface = {{near = {}}}\n[load.p]\nat = {}\nforce = {}\n"
                                 "[load.drive]\nmoment = '?'\naxis = {}\n",
                                 kWhole, point({0, 10, 20}), point({10, 0, 60}), vector({0, 5, 0}), vector({0, 0, 1})));
    CHECK(results.values.number("load.drive.moment") == near(-50, 1e-8));
    const Vec3 moment{results.values.number("support.h.mx"), results.values.number("support.h.my"),
                      results.values.number("support.h.mz")};
    CHECK(norm(moment) == near(5 * 30, 1e-8));
  }
}

TEST_CASE("a block tips over the edge of the part that carries it") {
  TopoDS_Compound stack;
  const BRep_Builder builder;
  builder.MakeCompound(stack);
  builder.Add(stack, BRepPrimAPI_MakeBox(100, 100, 50).Shape());
  builder.Add(stack, BRepPrimAPI_MakeBox(gp_Pnt(60, 10, 50), 80, 80, 20).Shape());
  const Results results = run_on(stack, R"(
[parameters]
x = 80
[body]
base = {part = 'm (solid 1)'}
block = {part = 'm (solid 2)'}
[support.floor]
type = 'fixed'
face = {near = [50, 50, 0]}
[joint.seat]
type = 'contact'
between = ['block', 'base']
face = {near = [80, 50, 50]}
friction = 0.3
[load.p]
on = 'block'
at = ['x', 50, 70]
force = [0, 0, -10]
[range.x]
within = [0, 200]
)");
  CHECK(results.values.number("joint.seat.normal") == near(10, 1e-9));
  CHECK(results.values.number("support.floor.my") == near(-300, 1e-9));
  CHECK(results.values.number("range.x.min") == near(60, 1e-6));
  CHECK(results.values.number("range.x.max") == near(100, 1e-6));
}

TEST_CASE("a cut between indeterminate supports is unknown") {
  const Results results = run_clamped(
      "[support.end]\ntype = 'fixed'\nface = {near = [400, 10, 20]}\n"
      "[load.p]\nat = [100, 10, 40]\nforce = [0, 0, -10]\n" +
      mid_cut());
  CHECK(results.warnings.has("indeterminate"));
  for (const char* path : {"cut.c.bending", "cut.c.von_mises_max", "cut.c.safety_factor", "support.end.fz"}) {
    CHECK_MESSAGE(test::is_null_at(results, path), path);
  }
}

TEST_CASE("a combination has cuts of its own") {
  const Results results = run_clamped(
      "[load.snow]\nface = {near = [200, 10, 40]}\npressure = 0.1\n[combination.u]\nfactors = {snow = 1.5}\n" +
      mid_cut());
  CHECK(results.values.number("cut.c.bending") == near(2 * 200 * 100, 1e-10));
  CHECK(results.values.number("combination.u.cut.c.bending") == near(3 * 200 * 100, 1e-10));
}
