#include "tests/study/weights_support.hpp"

namespace guldin::test {
namespace {

constexpr double kWeight = 100 * kFreeFall;
const std::vector<Vec3> kPair{{-300, 0, 0}, {300, 0, 0}};
const std::vector<Vec3> kTriangle{{-300, 0, 0}, {300, 0, 0}, {0, 600, 0}};
const std::vector<Vec3> kCorners{{-240, -180, 0}, {240, 180, 0}, {240, -180, 0}, {-240, 180, 0}};

std::string slung(const Vec3& centre, const std::vector<Vec3>& lugs, const std::string& keys,
                  const Placement& placement = {}) {
  return hundred_kg_at(centre, placement) + "[lift.l]\nlugs = " + toml_points(lugs, placement) + "\n" + keys;
}

double of_leg(const Results& results, std::size_t leg, const std::string& name) {
  return results.values.number(fmt::format("lift.l.legs.{}.{}", leg, name));
}

}  // namespace

TEST_CASE("two opposite legs carry all of the example's skid") {
  const Results results = run_study("examples/skid.toml");
  for (const Value& leg : results.values.list("lift.skid.legs")) {
    CHECK(leg.number("length") == near(2500));
    CHECK(leg.number("tension") == near(1200 * kFreeFall / 2 / 0.8));
    CHECK(leg.number("angle") == near(std::acos(0.8)));
  }
  CHECK(results.values.list("lift.skid.legs").size() == 4);
  CHECK(results.warnings.list().empty());
}

TEST_CASE("opposite legs share an eccentric weight by the lever rule") {
  const Results results = run_text(slung({80, 60, -50}, kCorners, "height = 400"));
  CHECK(of_leg(results, 0, "tension") == near(kWeight / 3 * std::hypot(400, 400) / 400));
  CHECK(of_leg(results, 1, "tension") == near(2 * kWeight / 3 * std::hypot(200, 400) / 400));
  // The other diagonal passes the centre at 28 from its own middle.
  CHECK(of_leg(results, 2, "tension") == near(kWeight * 328 / 600 * norm(Vec3{160, 240, 400}) / 400));
}

TEST_CASE("equal legs let the centre swing under the hook") {
  const Results two = run_text(slung({50, 0, -100}, kPair, "lengths = 500"));
  const double tilt = std::atan(0.1);
  const double half = std::asin(0.6);
  CHECK(two.values.number("lift.l.tilt") == near(tilt));
  CHECK(of_leg(two, 1, "tension") == near(kWeight * std::sin(half + tilt) / std::sin(2 * half)));
  CHECK(is_true_at(two, "lift.l.stable"));
  const Results four = run_text(slung({50, 0, -100}, kCorners, "lengths = 500"));
  CHECK(four.values.number("lift.l.tilt") == near(tilt, 1e-9));
  const Results one = run_text(slung({30, 0, -40}, {{0, 0, 0}}, "lengths = 500"));
  CHECK(one.values.number("lift.l.tilt") == near(std::atan(0.75)));
  CHECK(of_leg(one, 0, "tension") == near(kWeight));
}

TEST_CASE("a leg that is too long is slack, and the others carry") {
  const Results results = run_text(slung({0, 100, -100}, kTriangle, "lengths = [500, 500, 2000]"));
  CHECK(results.warnings.has("slack-leg"));
  CHECK(results.values.number("lift.l.tilt") == near(kPi / 4));
  CHECK(of_leg(results, 0, "tension") == near(kWeight / 1.6));
  CHECK(of_leg(results, 2, "tension") == 0);
  CHECK(is_null_at(results, "lift.l.legs.2.angle"));
}

TEST_CASE("a high centre rolls over on two legs, and on three only if it is above the hook") {
  const std::string check = "\n[check.c]\nthat = 'lift.l.tension_max <= 1000 kN'";
  for (const std::string keys : {"height = 400", "lengths = 500"}) {
    const Results two = run_text(slung({0, 0, 50}, kPair, keys + check));
    CHECK(!is_true_at(two, "lift.l.stable"));
    CHECK(!two.passed);
  }
  const Results three = run_text(slung({0, 200, 50}, kTriangle, "height = 400" + check));
  CHECK(three.passed);
  CHECK(three.warnings.has("top-heavy"));
  CHECK(!is_true_at(run_text(slung({0, 200, 450}, kTriangle, "height = 400")), "lift.l.stable"));
  CHECK(run_text(slung({0, 0, -50}, kPair, "height = 100")).warnings.has("flat-leg"));
}

TEST_CASE("any three legs balance the weight, and hang it as low as they can") {
  for (unsigned seed = 1; seed <= 40; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    std::vector<Vec3> lugs;
    std::vector<double> lengths;
    for (const Vec3& lug : kTriangle) {
      lugs.push_back(lug + dice.within(40));
      lengths.push_back(dice.between(700, 1100));
    }
    const Vec3 centre = Vec3{0, 200, -300} + dice.within(100);
    const Results results =
        run_text(slung(centre, lugs, "lengths = " + toml_point({lengths[0], lengths[1], lengths[2]})));
    const Vec3 hook = vector_at(results, "lift.l.hook");
    Vec3 pull;
    for (std::size_t i = 0; i < 3; ++i) {
      const double tension = of_leg(results, i, "tension");
      pull += tension * unit(hook - lugs[i]);
      CHECK(tension >= 0);
      CHECK(norm(hook - lugs[i]) <= lengths[i] + 1e-6);
      CHECK(tension * (lengths[i] - norm(hook - lugs[i])) < 1e-6);
    }
    CHECK(norm(pull - kWeight * unit(hook - centre)) < 1e-6);
    double furthest = 0;
    for (int trial = 0; trial < 2000; ++trial) {
      const Vec3 other = hook + dice.within(trial % 2 == 0 ? 5 : 500);
      const auto reaches = [&](std::size_t i) { return norm(other - lugs[i]) <= lengths[i]; };
      if (reaches(0) && reaches(1) && reaches(2)) furthest = std::max(furthest, norm(other - centre));
    }
    CHECK(furthest <= norm(hook - centre));
  }
}

TEST_CASE("the lengths of a level lift hang it level, also moved, turned, scaled and in inches") {
  for (unsigned seed = 1; seed <= 20; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const std::vector<Vec3>& lugs = seed % 2 == 0 ? kTriangle : kCorners;
    const Vec3 centre = Vec3{0, 100, 0} + dice.within(60);
    const Results level = run_text(slung(centre, lugs, "height = 700"));
    const Placement placement = dice.similarity();
    std::string lengths;
    for (const Vec3& lug : lugs)
      lengths += fmt::format("{}, ", placement.scale() * norm(Vec3{centre.x, centre.y, 700} - lug));
    const Results hung =
        run_text("units.length = 'in'\n" + slung(centre, lugs, "lengths = [" + lengths + "]", placement));
    CHECK(hung.values.number("lift.l.tilt") < 1e-9);
    CHECK(is_true_at(hung, "lift.l.stable"));
    for (std::size_t i = 0; i < lugs.size(); ++i) {
      CHECK(of_leg(hung, i, "tension") == near(of_leg(level, i, "tension"), 1e-8));
    }
  }
}

TEST_CASE("bad input to a lift is named") {
  const Vec3 centre{0, 100, -100};
  check_refused(slung(centre, kTriangle, "lengths = [200, 300, 900]"), "legs 1 and 2 cannot meet");
  check_refused(slung(centre, kTriangle, "lengths = 350"), "the legs cannot meet");
  check_refused(slung({0, -50, -100}, kTriangle, "height = 500"), "cannot hang level");
  check_refused(slung(centre, kPair, "height = 500"), "misses the line between the lugs");
  check_refused(slung(centre, kTriangle, "lengths = [900, 900]"), "one length for each lug");
  check_refused(slung(centre, {{1, 2, 3}, {1, 2, 3}}, "height = 500"), "lugs 1 and 2 coincide");
  check_refused(slung(centre, {}, "height = 500"), "one to four points");
  const std::string lift = "lift.l = { lugs = [[0, 0, 9]], height = 5 }\n";
  check_refused(lift + "gravity = false\nmass.m.parts = [" + bead({}, 1) + "]", "needs a weight");
  check_refused(lift + "mass.m.parts = [{ shape = 'sphere', center = [0, 0, 0], radius = 5 }]", "no density is known");
}

}  // namespace guldin::test
