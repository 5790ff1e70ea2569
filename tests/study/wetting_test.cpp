#include <BRepBuilderAPI_MakeEdge.hxx>
#include <BRepBuilderAPI_MakeFace.hxx>
#include <BRepBuilderAPI_MakeWire.hxx>
#include <BRepBuilderAPI_Transform.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeRevol.hxx>
#include <Geom_BezierCurve.hxx>
#include <TColgp_Array1OfPnt.hxx>
#include <random>

#include "tests/study/modelled_support.hpp"

using namespace guldin;
using namespace guldin::test;

namespace {

constexpr double kWater = 1e-6 * 9.80665;  // N/mm³

std::string afloat(double level) {
  return fmt::format(
      "[body.b]\npart = true\nmass = 0\n[load.w]\nface = 'all'\nfluid = {{density = '1000 kg/m^3', level = {}}}\n",
      level);
}

double displaced(const Results& results) { return results.values.number("load.w.fz") / kWater; }

TopoDS_Shape pontoon() { return without(block({}, {300, 150, 60}), block({5, 5, 5}, {295, 145, 55})); }
TopoDS_Shape tub() { return without(block({}, {300, 150, 60}), block({5, 5, 5}, {295, 145, 99})); }

constexpr double kTubVolume = 300 * 150 * 60 - 290 * 140 * 55;

}  // namespace

TEST_CASE("a sealed void stays dry") {
  for (const auto run : {run_on_model, run_on_mesh}) {
    CHECK(displaced(run(pontoon(), afloat(30))) == near(300 * 150 * 30, 1e-9));
    CHECK(displaced(run(pontoon(), afloat(500))) == near(300 * 150 * 60, 1e-9));
  }
  CHECK(displaced(run_on_model(pontoon().Reversed(), afloat(30))) == near(300 * 150 * 30, 1e-9));
}

TEST_CASE("a hull is dry inside until its rim or a hole goes under") {
  const TopoDS_Shape holed = without(tub(), block({-1, 70, 40}, {6, 80, 50}));
  for (const auto run : {run_on_model, run_on_mesh}) {
    CHECK(displaced(run(tub(), afloat(30))) == near(300 * 150 * 30, 1e-9));
    CHECK(displaced(run(tub(), afloat(60))) == near(300 * 150 * 60, 1e-9));
    CHECK(displaced(run(tub(), afloat(60.01))) == near(kTubVolume, 1e-9));
    CHECK(displaced(run(holed, afloat(39))) == near(300 * 150 * 39, 1e-9));
    CHECK(displaced(run(holed, afloat(45))) == near(300 * 150 * 45 - 290 * 140 * 40 - 5 * 10 * 5, 1e-9));
  }
}

TEST_CASE("plates that touch or overlap make one hull, and what hangs in it stays dry") {
  for (const double lap : {0.0, 3.0}) {
    const TopoDS_Shape hull =
        together({block({}, {300, 150, 5}), block({0, 0, 5 - lap}, {300, 5, 60}), block({0, 145, 5}, {300, 150, 60}),
                  block({0, 5 - lap, 5}, {5, 145, 60}), block({295, 5, 5}, {300, 145, 60}),
                  block({100, 0, 60}, {120, 150, 65}), block({100, 60, 10}, {120, 90, 60})});
    const Results results = run_on_model(hull, afloat(30));
    CHECK(displaced(results) == near(300 * 150 * 30, 1e-9));
    CHECK(results.values.number("resultant.my") == near(-150 * kWater * 300 * 150 * 30, 1e-9));
  }
}

TEST_CASE("a can floats alike however it is turned with gravity") {
  const TopoDS_Shape can = without(BRepPrimAPI_MakeCylinder(50, 100).Shape(),
                                   BRepPrimAPI_MakeCylinder(gp_Ax2({0, 0, 2}, gp::DZ()), 48, 100).Shape());
  std::mt19937 random(3);
  std::uniform_real_distribution<double> any(-1, 1);
  for (int trial = 0; trial < 3; ++trial) {
    gp_Trsf turn;
    turn.SetRotation(gp_Ax1({}, {any(random), any(random), any(random)}), 3 * any(random));
    const gp_Vec down = gp_Vec(0, 0, -9.80665).Transformed(turn);
    const Results results =
        run_on_model(BRepBuilderAPI_Transform(can, turn, true).Shape(),
                     fmt::format("gravity = [{}, {}, {}]\n", down.X(), down.Y(), down.Z()) + afloat(70));
    const auto along = [&](const char* path) { return results.values.number(path); };
    CHECK(norm({along("load.w.fx"), along("load.w.fy"), along("load.w.fz")}) == near(kWater * kPi * 2500 * 70, 1e-8));
  }
}

TEST_CASE("one face that runs over a bowl's rim is wet only outside") {
  // Its profile is the parabola z = 40 - (r - 30)² / 10 from r = 10 to 50, on a disc.
  TColgp_Array1OfPnt poles(1, 3);
  poles(1) = {10, 0, 0};
  poles(2) = {30, 0, 80};
  poles(3) = {50, 0, 0};
  BRepBuilderAPI_MakeWire outline(BRepBuilderAPI_MakeEdge(Handle(Geom_Curve)(new Geom_BezierCurve(poles))).Edge());
  const std::array<gp_Pnt, 5> corners{{{50, 0, 0}, {50, 0, -5}, {0, 0, -5}, {0, 0, 0}, {10, 0, 0}}};
  for (std::size_t i = 1; i < corners.size(); ++i)
    outline.Add(BRepBuilderAPI_MakeEdge(corners[i - 1], corners[i]).Edge());
  const TopoDS_Shape bowl = BRepPrimAPI_MakeRevol(BRepBuilderAPI_MakeFace(outline.Wire()).Face(), gp::OZ()).Shape();
  // With u = r - 30, dz = -u du / 5, so the volume up to z = 30 is π/5 ∫ (30 + u)² u du from 10 to 20.
  const double volume = kPi * 2500 * 5 + kPi / 5 * (450 * 300 + 20 * 7000 + 150000 / 4.0);
  CHECK(displaced(run_on_model(bowl, afloat(30))) == near(volume, 1e-6));
}

TEST_CASE("a cut through a pontoon feels only the water outside") {
  const Results results = run_on_model(pontoon(), "elastic = false\n" + afloat(30) +
                                                      "[support.s]\ntype = 'fixed'\nface = {near = [0, 75, 30]}\n"
                                                      "[cut.c]\nthrough = [200, 0, 0]\nnormal = [1, 0, 0]\n");
  CHECK(results.values.number("cut.c.shear") == near(kWater * 100 * 150 * 30, 1e-9));
  CHECK(results.values.number("cut.c.axial") == near(-kWater * 150 * 30 * 30 / 2, 1e-9));
}
