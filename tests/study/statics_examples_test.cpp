// Each example against the calculation by hand at its top. Results are in N and mm.
#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

using Expected = std::initializer_list<std::pair<const char*, double>>;

Results example(const std::string& name, Expected expected, double tolerance = 1e-8) {
  CAPTURE(name);
  Results results = run_study("examples/statics/" + name + ".toml");
  CHECK(results.passed);
  for (const auto& pair : expected) {
    const std::string path = pair.first;
    CHECK_MESSAGE(results.values.number(path) == near(pair.second, tolerance, 1e-3), path);
  }
  return results;
}

TEST_CASE("the examples of force systems") {
  example("bracket-forces", {{"resultant.fx", 700},
                             {"resultant.mz", -140e3},
                             {"resultant.x_intercept", 700},
                             {"resultant.y_intercept", 200},
                             {"load.pull.mz", 40e3}});
  example("wrench", {{"resultant.wrench_moment", 48e3},
                     {"resultant.pitch", 960},
                     {"resultant.xy_point.0", 720},
                     {"resultant.moment_about_axis", 60e3 / std::sqrt(2)}});
}

TEST_CASE("the examples of bodies and machines") {
  example("boom", {{"member.BD.axial", 55e3 / 3}, {"support.A.fx", 44e3 / 3}, {"support.A.fy", -1e3}});
  example("tongs", {{"member.work.axial", -600}, {"body.first.at.P.fy", 750}, {"body.second.at.P.fy", -750}});
  example("tackle", {{"rope.fall.tension", 300}, {"support.top.fy", 900 + 0.8 * 300}});
  example("pedal", {{"member.BS.axial", 120}, {"load.foot.magnitude", 40}});
}

TEST_CASE("the examples of trusses") {
  const Results roof = example("roof-truss", {{"member.BC.axial", 32e3},
                                              {"member.EF.axial", -16e3},
                                              {"member.EC.axial", -20e3},
                                              {"free_body.left.residual", 0}});
  CHECK(roof.values.text("member.EC.state") == "compression");
  CHECK(roof.values.text("statics.zero_force_members.0") == "BE");
  CHECK(roof.values.list("free_body.left.forces").size() == 5);
  example("shear-legs", {{"member.CD.axial", 10e3}, {"member.AD.axial", -14e3}});
  CHECK(example("counters", {{"member.DB.axial", 65e3 / 6}}).values.text("member.AC.state") == "slack");
  CHECK(example("unbraced-bay", {{"member.AB.axial", -7e3}}).warnings.has("mechanism"));
}

TEST_CASE("the examples of friction") {
  example("ladder", {{"support.foot.friction", 172.5}, {"range.up.max", 0.845}});
  const double grip = std::atan(0.25);
  const double slope = std::atan(0.1);
  example("wedge", {{"range.P.max", 5 * (std::tan(grip + slope) + 0.25)},
                    {"range.P.min", -5 * (std::tan(grip - slope) + 0.25)}});
  const Results cabinet = example("cabinet", {{"range.P.max", 120}, {"range.P.min", -210}});
  CHECK(cabinet.values.text("range.P.max_limit") == "tip");
  CHECK(cabinet.values.text("range.P.min_limit") == "slip");
}

TEST_CASE("the examples of beams and frames") {
  example("compound-beam", {{"support.A.mz", 28e6}, {"member.BC.moment_max", 6e6}, {"member.BC.moment_max_at", 2e3}});
  const double peak = (1 + std::sqrt(33)) / 16;
  const double sag =
      8 * std::pow(5000, 4) / (48 * 12e3 * 225e6) * (peak - 3 * std::pow(peak, 3) + 2 * std::pow(peak, 4));
  example("continuous-beam", {{"support.B.fy", 50e3},
                              {"member.AB.moment_max", 14.0625e6},
                              {"member.AB.deflection_max", sag},
                              {"member.AB.stress_max", 50.0 / 3},
                              {"member.AB.safety_factor", 1.44}});
  const double thrust = 36e3 / (16 * (4.0 / 3 + 3));
  example("portal",
          {{"combination.gravity.support.A.fx", 13.5 * thrust},
           {"combination.storm.support.A.fx", 10 * thrust - 9e3},
           {"combination.storm.support.A.fy", 18e3}},
          3e-3);
}

}  // namespace
}  // namespace guldin::test
