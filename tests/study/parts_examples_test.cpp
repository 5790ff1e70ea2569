// The examples of modelled parts, against the hand calculations at their tops.
#include <cmath>

#include "study/inputs/input_store.hpp"
#include "tests/study/study_support.hpp"

using namespace guldin;
using test::near;

namespace {

constexpr double kGravity = 9.80665;

Value example(const std::string& name, const RunOptions& options = {}) {
  const Results results = run_study("examples/parts/" + name + ".toml", options);
  CHECK(results.passed);
  return results.values;
}

}  // namespace

TEST_CASE("the wall bracket is worst in its fillet, but by beam theory where its arm is twice as deep as at the tip") {
  const Value v = example("wall-bracket");
  CHECK(v.number("support.wall.fz") == near(4000, 1e-9));
  CHECK(v.number("support.wall.my") == near(-4000 * 260, 1e-9));
  CHECK(v.number("cut.arm.nominal.safety_factor") == near(225 / (6.0 * 4000 * 125 / (10 * 3600)), 1e-3));
  CHECK(v.number("cut.arm.nominal.at.0") == near(135, 0.06));
  CHECK(v.number("cut.arm.at.0") > 10);
  CHECK(v.number("cut.arm.at.0") < 18);
  CHECK(v.number("cut.arm.safety_factor") < v.number("cut.arm.nominal.safety_factor"));
  // By virtual work, with h = 30 + 0.24·s: ∫ 12 P s² / (E b h³) ds for bending, and ∫ 1.2 P / (G b h) ds for shear.
  const double bending = 12 * 4000 / (210e3 * 10) * (std::log(3) - 8.0 / 9) / std::pow(0.24, 3);
  const double shear = 1.2 * 4000 / (210e3 / 2.6 * 10) * std::log(3) / 0.24;
  CHECK(v.number("elastic.displacement_max") == near(bending + shear, 0.03));
}

TEST_CASE("the stepped shaft is worst at the shoulder between the gear and the coupling") {
  const Value v = example("stepped-shaft");
  CHECK(v.number("support.A.fz") == near(2000, 1e-9));
  CHECK(v.number("support.B.fz") == near(2000, 1e-9));
  CHECK(v.number("support.coupling.mx") == near(-80000, 1e-9));
  const double modulus = kPi * 32 * 32;
  CHECK(v.number("cut.worst.nominal.at.0") == near(170, 1e-3));
  CHECK(v.number("cut.worst.nominal.von_mises_max") == near(std::hypot(230000, std::sqrt(3) * 40000) / modulus, 1e-3));
}

TEST_CASE("the jib crane carries its load and its own weight") {
  const Value v = example("jib-crane");
  const double weight = 7850e-9 * kGravity;  // per volume
  const double hole = kPi * 15 * 15;
  const double jib = weight * 30 * (2100 * 100 - 3 * hole);
  const double jib_about_heel = weight * 30 * (2100 * 100 * 1000 - hole * (1600 + 2000));
  const double tie = (5000 * 2000 + jib_about_heel) / (0.6 * 1600);
  CHECK(v.number("member.ET.axial") == near(tie, 1e-9));
  CHECK(v.number("joint.heel.fx") == near(0.8 * tie, 1e-9));

  const double above = 5000 + jib + weight * (44 * (120 * 100 - hole) + 2256 * 2600);
  const double moment = 5000 * 2120 + jib_about_heel + 120 * jib + weight * 44 * (120 * 100 * 110 - hole * 120);
  CHECK(v.number("support.floor.fz") == near(above + weight * (2256 * 180 + 400 * 400 * 20), 1e-9));
  CHECK(v.number("support.floor.my") == near(-moment, 1e-9));
  CHECK(v.number("cut.post.safety_factor") == near(355 / (above / 2256 + moment * 50 / 3335872), 1e-6));

  const double overhang = 5000 * 400 + weight * 30 * (100 * 450 * 225 - hole * 400 - 2 * 15 * 15 * 5);
  CHECK(v.number("cut.jib.normal_stress_min") == near(-0.8 * tie / 2100 - overhang / 48650, 1e-3));
}

TEST_CASE("the cabinet tips before it slides, either way") {
  const Value v = example("cabinet");
  const double outer = 400.0 * 600 * 1500;
  const double inner = 382.0 * 564 * 1464;
  const double weight = 650e-9 * kGravity * (outer - inner);
  const double centre = (200 * outer - 209 * inner) / (outer - inner);
  CHECK(v.number("support.floor.normal") == near(weight, 1e-9));
  CHECK(v.number("range.P.min") == near(-weight * centre / 1200, 1e-5));
  CHECK(v.number("range.P.max") == near(weight * (400 - centre) / 1200, 1e-5));
  CHECK(v.text("range.P.min_limit") == "tip");
  CHECK(v.text("range.P.max_limit") == "tip");
}

TEST_CASE("a kept model answers a changed load as a fresh one does, and a changed model is read again") {
  const test::Scratch scratch;
  const std::string study = scratch.write("s.toml", read_file("examples/parts/wall-bracket.toml"));
  scratch.write("wall-bracket.step", read_file("examples/parts/wall-bracket.step"));
  InputStore store;
  RunOptions options;
  options.store = &store;
  run_study(study, options);
  const double reading = store.seconds();
  options.settings = {"P=1 kN"};
  const Results kept = run_study(study, options);
  const Results fresh = run_study(study, test::setting("P=1 kN"));
  CHECK(store.seconds() == reading);
  CHECK(kept.values.number("cut.arm.nominal.von_mises_max") == fresh.values.number("cut.arm.nominal.von_mises_max"));
  CHECK(kept.values.number("cut.arm.von_mises_max") == near(fresh.values.number("cut.arm.von_mises_max"), 0.02));
  CHECK(kept.warnings.list() == fresh.warnings.list());

  scratch.write("wall-bracket.step", read_file("examples/parts/cabinet.step"));
  CHECK(!test::refusal([&] { run_study(study, options); }).empty());
}
