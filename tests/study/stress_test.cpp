#include "analyses/stress/result.hpp"
#include "drivers/command.hpp"
#include "properties/stress_field.hpp"
#include "study/evaluate/evaluate.hpp"
#include "tests/study/study_support.hpp"

using namespace guldin;
using test::check_refused;
using test::near;
using test::run_text;

namespace {

constexpr double kRefined = 1.1e-3;

std::string bar(const std::string& rest) {
  return "[material.mild]\nyield = 240\n[section.bar]\nmaterial = 'mild'\n"
         "parts = [{shape='rectangle', width=40, height=100}]\n" +
         rest;
}

std::string two_boxes(const std::string& second, const std::string& loads) {
  return "[material.soft]\ne = 1\nyield = 10\n[material.stiff]\ne = 3\nyield = 100\n[section.s]\nmaterial = 'soft'\n"
         "torsion = false\nparts = [{shape='rectangle', width=10, height=10}, {shape='rectangle', " +
         second + "}]\n[stress.a]\n" + loads;
}

bool is_null(const Results& results, const std::string& path) { return guldin::test::is_null_at(results, path); }

Results of_tube(const std::map<std::string, std::vector<std::string>>& options) {
  return evaluate(to_study({"section", "CHS114.3x10", nullptr, options}));
}

}  // namespace

TEST_CASE("a study gives a bar's stresses, their places and the safety factor") {
  const Results results = run_text(
      bar("[stress.a]\naxial = '40 kN'\nshear = [0, 8000]\nmoment = ['2 kNm', 0]\npoints = [[20, 50], [0, 75]]"));
  const Value& stress = *results.values.find("stress.a");
  CHECK(stress.number("normal_stress_max") == near(40));
  CHECK(stress.number("normal_stress_max_at.1") == near(100));
  CHECK(stress.number("normal_stress_min") == near(-20));
  CHECK(stress.number("shear_stress_max") == near(3, kRefined));
  CHECK(stress.number("safety_factor") == near(6, kRefined));
  CHECK(stress.number("neutral_axis.through.1") == near(50 - 50.0 / 3));
  CHECK(stress.number("points.0.von_mises") == near(std::sqrt(127.0), kRefined));
  CHECK(stress.number("points.1.shear_stress_y") == near(2.25, 2 * kRefined));
  CHECK(stress.find("field") == nullptr);
  CHECK(results.warnings.list().empty());
  REQUIRE(results.all<StressResult>().size() == 1);
  CHECK(stress_field(results.all<StressResult>().front().second->loaded()).size() > 100);
}

TEST_CASE("loads and points are in the reference axes") {
  const Results results =
      run_text(bar("axes = {origin = [20, 50], angle = 90}\n[stress.a]\nmoment = [0, 2e6]\nshear = [8000, 0]\n"
                   "points = [[25, 20]]"));
  CHECK(results.values.number("stress.a.normal_stress_max") == near(30));
  CHECK(results.values.number("stress.a.normal_stress_max_at.0") == near(-50));
  CHECK(results.values.number("stress.a.points.0.normal_stress") == near(-15));
  CHECK(results.values.number("stress.a.points.0.shear_stress_x") == near(2.25, 2 * kRefined));
}

TEST_CASE("the field is given on request") {
  const Results results = run_text(bar("[stress.a]\nmoment = [2e6, 0]\nfield = true"));
  const Value& field = *results.values.find("stress.a.field");
  REQUIRE(field.list("triangles").size() >= 2);
  for (std::size_t i = 0; i < field.list("nodes").size(); ++i) {
    const double y = field.number("nodes." + std::to_string(i) + ".1");
    CHECK(field.number("normal_stress." + std::to_string(i)) == near(0.6 * (y - 50), 1e-12, 30));
  }
}

TEST_CASE("each material has its stresses, and the weaker may govern") {
  const Results results =
      run_text(two_boxes("at=[10, 0], width=10, height=10, material='stiff'", "axial = 400\npoints = [[10, 5]]"));
  CHECK(results.values.number("stress.a.materials.0.normal_stress_max") == near(1));
  CHECK(results.values.number("stress.a.materials.1.safety_factor") == near(100.0 / 3));
  CHECK(results.values.number("stress.a.safety_factor") == near(10));
  CHECK(results.values.text("stress.a.points.0.material") == "stiff");
}

TEST_CASE("a stress that is unknown, or a mean, says why") {
  const Results apart = run_text(two_boxes("at=[20, 0], width=10, height=10", "axial = 200\nshear = [0, 1]"));
  CHECK(apart.values.number("stress.a.normal_stress_max") == near(1));
  CHECK(is_null(apart, "stress.a.von_mises_max"));
  CHECK(is_null(apart, "stress.a.safety_factor_at"));
  CHECK(apart.warnings.has("disconnected"));

  const Results angle = run_text(two_boxes("at=[10, 0], width=10, height=20", "torque = 1000"));
  CHECK(angle.warnings.has("sharp-corner"));
  CHECK(angle.values.text("stress.a.averaged.0") == "shear_stress_max");
  CHECK(angle.values.number("stress.a.shear_stress_max_at.0") == near(10, 1e-9));
  CHECK(angle.values.number("stress.a.averaging_length") > 0);
}

TEST_CASE("no stress at all passes a check on the safety factor, with or without a yield stress") {
  const std::string idle = "[stress.a]\naxial = 0\n[check.c]\nthat = 'min(stress.a.safety_factor, 9) >= 2'";
  for (const std::string& study : {bar(idle), "[section.s]\nprofile = 'IPE100'\n" + idle}) {
    const Results results = run_text(study);
    CHECK(results.values.number("stress.a.safety_factor") == kInfinity);
    CHECK(results.passed);
    CHECK(results.warnings.list().empty());
  }
}

TEST_CASE("a search sizes a shaft for its safety factor") {
  const Results results = run_text(
      "[parameters]\nr = 10\n[material.mild]\nyield = 240\n[section.shaft]\nmaterial = 'mild'\n"
      "parts = [{shape='circle', radius='r'}]\n[stress.a]\nmoment = [3e5, 0]\ntorque = 4e5\n"
      "[find.r]\nso_that = 'stress.a.safety_factor = 2'\nwithin = [5, 50]");
  CHECK(results.values.number("find.r.value") == near(std::cbrt(4 * std::sqrt(9e10 + 12e10) / (120 * kPi)), kRefined));
}

TEST_CASE("faults in a table of stresses are named") {
  check_refused(bar("[stress.a]\nsection = 'bra'\naxial = 1"), "there is no [section.bra]");
  check_refused(bar("[stress.a]\npoints = [[1, 1]]"), "it needs a load");
  check_refused(bar("[stress.a]\naxial = 1e308"), "too large");
  check_refused(bar("[stress.a]\nmoment = 5"), "[about x, about y]");
  check_refused(bar("[stress.a]\ntorque = '5 kN'"), "stress.a.torque");
  check_refused(bar("[stress.a]\naxial = 1\npoints = [1, 1]"), "a list of points");
  check_refused(bar("[stress.a]\naxial = 1\npoints = [[41, 1]]"),
                "stress.a: the point (41, 1) mm is not in the material");
}

TEST_CASE("the section command takes loads in its units") {
  const double inertia = kPi * (std::pow(57.15, 4) - std::pow(47.15, 4)) / 4;
  const Results results = of_tube({{"units", {"m"}},
                                   {"force-units", {"kN"}},
                                   {"moment", {"3,4000 Nm"}},
                                   {"torque", {"2"}},
                                   {"stress-at", {"0,0.05", "-50 mm,0"}}});
  CHECK(results.values.number("stress.normal_stress_max") == near(5e6 * 57.15 / inertia));
  CHECK(results.values.number("stress.shear_stress_max") == near(1e6 * 57.15 / inertia, kRefined));
  CHECK(results.values.number("stress.points.1.normal_stress") == near(4e6 * 50 / inertia));
  CHECK(is_null(results, "stress.safety_factor"));
  CHECK(results.warnings.has("no-yield"));
  CHECK(of_tube({}).values.find("stress") == nullptr);
  CHECK(test::contains(test::refusal([] { of_tube({{"stress-at", {"0,45"}}}); }), "need a load"));
  CHECK(test::contains(test::refusal([] { of_tube({{"axial", {"1"}}, {"stress-at", {"0"}}}); }), "X,Y"));
}
