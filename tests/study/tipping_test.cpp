#include <BRepPrimAPI_MakeCylinder.hxx>

#include "tests/study/modelled_support.hpp"
#include "tests/study/weights_support.hpp"

namespace guldin::test {
namespace {

const std::vector<Vec3> kFeet{{0, 0, 0}, {600, 400, 0}, {300, 200, 0}, {600, 0, 0}, {0, 400, 0}};

std::string standing(const Vec3& centre, const std::vector<Vec3>& feet, const Placement& placement = {}) {
  return hundred_kg_at(centre, placement) + "[tipping.t]\nfootprint = " + toml_points(feet, placement) + "\n";
}

}  // namespace

TEST_CASE("the example's cabinet tips at atan(d / h)") {
  const Results results = run_study("examples/cabinet.toml");
  CHECK(results.values.number("tipping.cabinet.angle") == near(std::atan(175.0 / 1025)));
  CHECK(results.values.number("tipping.cabinet.margin") == near(175));
  CHECK(norm(vector_at(results, "tipping.cabinet.direction") - Vec3{0, -1, 0}) < 1e-12);
}

TEST_CASE("tipping follows a body that is moved, turned and scaled, in any unit") {
  for (unsigned seed = 1; seed <= 20; ++seed) {
    CAPTURE(seed);
    Dice dice(seed);
    const Placement placement = dice.similarity();
    const Vec3 centre{dice.between(450, 700), dice.between(160, 240), dice.between(50, 2000)};
    const Results results =
        run_text((seed % 2 == 0 ? "units.length = 'in'\n" : "") + standing(centre, kFeet, placement));
    const double margin = 600 - centre.x;
    CHECK(results.values.number("tipping.t.angle") == near(std::atan(margin / centre.z), 1e-9));
    CHECK(results.values.number("tipping.t.margin") ==
          near(margin * placement.scale() * (seed % 2 == 0 ? 25.4 : 1), 1e-9));
    CHECK(norm(vector_at(results, "tipping.t.direction") - unit(placement.linear * Vec3{1, 0, 0})) < 1e-9);
    CHECK(is_true_at(results, "tipping.t.stable") == (margin > 0));
    CHECK(results.warnings.has("tips-over") == (margin < 0));
  }
}

TEST_CASE("a slope uses up its own angle") {
  const double slope = 0.1;
  const Placement ramp{{{Vec3{std::cos(slope), 0, std::sin(slope)}, {0, 1, 0}, {-std::sin(slope), 0, std::cos(slope)}}},
                       {}};
  const Results results =
      run_text(hundred_kg_at(ramp({400, 200, 800})) + "tipping.t.footprint = " + toml_points(kFeet, ramp));
  CHECK(results.values.number("tipping.t.slope") == near(slope));
  CHECK(results.values.number("tipping.t.angle") == near(std::atan(0.25) - slope));
  CHECK(results.values.number("tipping.t.margin") == near(200 * std::cos(slope) - 800 * std::sin(slope)));
}

TEST_CASE("a centre beyond a corner, or right over an edge, does not stand") {
  const Results beyond = run_text(standing({630, 440, 500}, kFeet) + "[check.c]\nthat = 'tipping.t.angle >= 5'");
  CHECK(beyond.values.number("tipping.t.margin") == near(-50));
  CHECK(beyond.values.number("tipping.t.angle") == near(-std::atan(0.1)));
  CHECK(!beyond.passed);
  const Results over = run_text(standing({600, 100, 500}, kFeet));
  CHECK(over.values.number("tipping.t.angle") == 0);
  CHECK(!is_true_at(over, "tipping.t.stable"));
  CHECK(norm(vector_at(over, "tipping.t.direction") - Vec3{1, 0, 0}) < 1e-12);
}

TEST_CASE("a cylinder stands on its lower face, whatever its density") {
  const TopoDS_Shape can = BRepPrimAPI_MakeCylinder(30, 200).Shape();
  const auto on = [&](const std::string& point) {
    return run_on_model(can, "[mass.m]\n[tipping.t]\nface = { near = " + point + " }");
  };
  CHECK(on("[0, 0, 0]").values.number("tipping.t.angle") == near(std::atan(0.3), 1e-6));
  CHECK(contains(refusal([&] { on("[0, 0, 200]"); }), "must look downwards"));
  CHECK(contains(refusal([&] { on("[30, 0, 100]"); }), "must be flat"));
}

TEST_CASE("bad input to tipping is named") {
  const Vec3 centre{1, 1, 100};
  check_refused(standing(centre, {{0, 0, 0}, {5, 0, 0}}), "at least three points");
  check_refused(standing(centre, {{0, 0, 0}, {5, 5, 0}, {9, 9, 0}}), "in one line");
  check_refused(standing(centre, {{0, 0, 0}, {9, 0, 0}, {9, 9, 0}, {0, 9, 1}}), "must lie in one plane");
  check_refused(standing(centre, {{0, 0, 0}, {9, 0, 0}, {0, 0, 9}}), "upright");
  check_refused(standing({1, 1, -100}, kFeet), "must be above the footprint");
  check_refused(hundred_kg_at(centre) + "tipping.t.face = 1", "there is none");
  check_refused("mass.m.parts = [{ shape = 'sphere', center = [1, 1, 9], radius = 5 }, " + bead(centre, 1) +
                    "]\ntipping.t.footprint = " + toml_points(kFeet),
                "no density is known");
}

}  // namespace guldin::test
