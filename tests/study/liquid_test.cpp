#include <BRepAlgoAPI_Cut.hxx>
#include <BRepPrimAPI_MakeBox.hxx>
#include <BRepPrimAPI_MakeCylinder.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>

#include "tests/study/modelled_support.hpp"
#include "tests/study/weights_support.hpp"

namespace guldin::test {
namespace {

TopoDS_Shape hollowed(const TopoDS_Shape& body, const TopoDS_Shape& hollow) {
  return BRepAlgoAPI_Cut(body, hollow).Shape();
}

TopoDS_Shape cuboid(const gp_Pnt& low, const gp_Pnt& high) { return BRepPrimAPI_MakeBox(low, high).Shape(); }

// 100 × 60 × 80 inside, and open at the top.
TopoDS_Shape open_trough() { return hollowed(cuboid({-5, -5, -5}, {105, 65, 80}), cuboid({0, 0, 0}, {100, 60, 90})); }

std::string water_at(const Vec3& point, const std::string& amount) {
  return fmt::format("[liquid.w]\ninside = {}\ndensity = '1 g/cm^3'\n{}\n", toml_point(point), amount);
}

std::string with_up(const Vec3& up) { return "gravity = " + toml_point(-kFreeFall * up) + "\n"; }

}  // namespace

TEST_CASE("a spherical tank holds a cap, whichever way is up") {
  Dice dice(18);
  for (int trial = 0; trial < 3; ++trial) {
    const Vec3 middle = dice.within(500);
    const Vec3 up = unit(dice.within(1));
    const double depth = dice.between(10, 190);
    const gp_Pnt at(middle.x, middle.y, middle.z);
    const TopoDS_Shape tank =
        hollowed(BRepPrimAPI_MakeSphere(at, 110).Shape(), BRepPrimAPI_MakeSphere(at, 100).Shape());
    const double volume = kPi * depth * depth * (100 - depth / 3);
    const Results results =
        run_on_model(tank, with_up(up) + "[mass.m]\n" + water_at(middle, fmt::format("volume = {}", volume)));
    CHECK(results.values.number("liquid.w.capacity") == near(4e6 * kPi / 3, 1e-8));
    CHECK(results.values.number("liquid.w.level") - dot(middle, up) + 100 == near(depth, 1e-7));
    const double drop = 0.75 * (200 - depth) * (200 - depth) / (300 - depth);
    CHECK(results.values.number("liquid.w.cy") == near(middle.y - drop * up.y, 1e-7));
    CHECK(results.values.number("mass.m.outer_area") == near(4 * kPi * 110 * 110, 1e-8));
  }
}

TEST_CASE("a tilted cup is full at the lowest point of its rim") {
  const TopoDS_Shape cup = hollowed(BRepPrimAPI_MakeCylinder(gp_Ax2({0, 0, -3}, {0, 0, 1}), 43, 103).Shape(),
                                    BRepPrimAPI_MakeCylinder(40, 120).Shape());
  for (const double azimuth : {0.01, 1.0, 4.0}) {
    const Vec3 up = unit(Vec3{0.3 * std::cos(azimuth), 0.3 * std::sin(azimuth), 1});
    const Results results = run_on_model(cup, with_up(up) + water_at({0, 0, 50}, "volume = 1000"));
    CHECK(results.values.number("liquid.w.capacity") == near(kPi * 1600 * (100 - 0.3 * 40), 1e-8));
  }
}

TEST_CASE("a mass takes in a liquid with its inertia") {
  const std::string study = "mass.m.parts = [{ part = 'liquid.w' }]\n" + water_at({50, 30, 70}, "level = 50");
  const Results results = run_on_model(open_trough(), study);
  CHECK(results.values.number("liquid.w.capacity") == near(480000));
  CHECK(results.values.number("liquid.w.table.5.volume") == near(120000));
  CHECK(results.values.number("mass.m.mass") == near(0.3));
  CHECK(results.values.number("mass.m.cz") == near(25));
  CHECK(results.values.number("mass.m.ixx") == near(0.3 * (3600 + 2500) / 12));
  CHECK(contains(refusal([&] { run_on_model(open_trough(), study + "[float.f]\ndensity = '1 g/cm^3'"); }), "shifts"));
}

TEST_CASE("no check passes on pools behind a weir") {
  const TopoDS_Shape tank =
      hollowed(hollowed(open_trough(), cuboid({103, 0, 0}, {104, 60, 90})), cuboid({90, 0, 40}, {104, 60, 90}));
  const auto at = [&](int level) {
    return run_on_model(
        tank, water_at({50, 30, 70}, fmt::format("level = {}", level)) + "[check.c]\nthat = 'liquid.w.volume > 0'");
  };
  CHECK(!at(30).passed);
  CHECK(at(50).passed);
  CHECK(at(50).values.number("liquid.w.volume") == near(60 * (104 * 50 - 3 * 40)));
}

TEST_CASE("bad input to a liquid is named") {
  const auto cause = [](const Vec3& point, const std::string& amount) {
    return refusal([&] { run_on_model(open_trough(), water_at(point, amount)); });
  };
  CHECK(contains(cause({200, 30, 40}, "level = 9"), "nothing lies below"));
  CHECK(contains(cause({-2, 30, 40}, "level = 9"), "in the material"));
  CHECK(contains(cause({50, 30, 400}, "level = 9"), "above the model"));
  CHECK(contains(cause({50, 30, 40}, "level = 81"), "it is full at 80 mm"));
  CHECK(contains(cause({50, 30, 40}, "level = -1"), "above the vessel's bottom"));
  CHECK(contains(cause({50, 30, 40}, "volume = 480001"), "more than the vessel holds"));
  CHECK(contains(refusal([] {
                   run_on_model(open_trough(), with_up({1, 0, 0}) + water_at({50, 30, 40}, "level = 9"));
                 }),
                 "runs off"));
}

}  // namespace guldin::test
