#include "tests/study/modelled_support.hpp"
#include "tests/study/weights_support.hpp"

namespace guldin::test {
namespace {

const std::string kWater = "[float.f]\ndensity = '1 g/cm^3'\n";

// An open box of 1000 × 400 × 300 outside, which has no mass of its own to speak of.
std::string punt_with(const Vec3& centre, double mass) {
  return "mass.m.parts = [{ shape = 'box', at = [0, 0, 0], size = [1000, 400, 300], mass = 1e-10 }, "
         "{ shape = 'box', at = [2, 2, 2], size = [996, 396, 400], hole = true }, " +
         bead(centre, mass) + "]\n" + kWater;
}

}  // namespace

TEST_CASE("an open hull is dry inside, and heels by the wall-sided formula") {
  const double bm = 400.0 * 400 / (12 * 100);
  const Results level = run_text(punt_with({500, 200, 80}, 40));
  CHECK(level.values.number("float.f.draught") == near(100, 1e-8));
  CHECK(level.values.number("float.f.freeboard") == near(200, 1e-8));
  CHECK(level.values.number("float.f.gm") == near(50 + bm - 80, 1e-8));
  const double slope = 0.2;
  const double offset = slope * (50 + bm - 80 + bm * slope * slope / 2);
  const Results heeled = run_text(punt_with({500, 200 + offset, 80}, 40));
  CHECK(heeled.values.number("float.f.tilt") == near(std::atan(slope), 1e-6));
  CHECK(heeled.values.number("float.f.freeboard") == near((200 - 198 * slope) / std::hypot(1, slope), 1e-6));
}

TEST_CASE("a square beam of half the density rolls onto its edge") {
  const Results results =
      run_text("mass.m.parts = [{ shape = 'box', at = [0, 0, 0], size = [900, 100, 100], mass = 4.5 }]\n" + kWater);
  CHECK(results.values.number("float.f.tilt") == near(kPi / 4, 1e-6));
  CHECK(results.values.number("float.f.draught") == near(100 / std::sqrt(2), 1e-6));
  CHECK(results.values.number("float.f.gm") == near(100 / std::sqrt(18), 1e-6));
}

TEST_CASE("a flat cylinder finds its level, however it is placed") {
  Dice dice(18);
  for (int trial = 0; trial < 3; ++trial) {
    const Vec3 axis = unit(dice.within(1));
    const Vec3 up = unit(axis + dice.within(0.2));
    const Results results = run_text(fmt::format(
        "gravity = {}\nmass.m.parts = [{{ shape = 'cylinder', base = {}, direction = {}, radius = 200, height = 50, "
        "density = '0.6 g/cm^3' }}]\n{}",
        toml_point(-kFreeFall * up), toml_point(dice.within(5000)), toml_point(axis), kWater));
    CHECK(norm(vector_at(results, "float.f.vertical") - axis) < 1e-7);
    CHECK(results.values.number("float.f.draught") == near(30, 1e-6));
    CHECK(results.values.number("float.f.gm") == near(200.0 * 200 / (4 * 30) - 10, 1e-6));
  }
}

TEST_CASE("a body that sinks is refused") {
  check_refused(punt_with({500, 200, 80}, 150), "displaces at most 80 %");
  check_refused(punt_with({500, 300, 200}, 100), "until a rim goes under");
  check_refused(hundred_kg_at({}) + kWater, "needs solids");
  check_refused("mass.m.parts = [{ shape = 'sphere', center = [0, 0, 0], radius = 5 }]\n" + kWater, "no density");
}

TEST_CASE("the outer area leaves out where solids touch") {
  const std::string cubes =
      "[mass.m]\nparts = [{ shape = 'box', at = [0, 0, 0], size = [10, 10, 10] }, "
      "{ shape = 'box', at = [10, 0, 0], size = [10, 10, 10] }]\n";
  CHECK(is_null_at(run_text(cubes), "mass.m.outer_area"));
  CHECK(run_text(cubes + "outer_area = true").values.number("mass.m.outer_area") == near(1000));
}

}  // namespace guldin::test
