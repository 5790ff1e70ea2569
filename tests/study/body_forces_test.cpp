// Spin, acceleration and temperature, in rigid statics and in the nominal cut.
#include "tests/study/placed_study.hpp"

using namespace guldin;
using test::check_vector;
using test::contains;
using test::near;
using test::Pose;

namespace {

constexpr double kSteel = 7850e-9;
// The force in N on a kg at a mm from the axis, at 3000 rpm.
constexpr double kRate = 100 * kPi * 100 * kPi / 1000;
constexpr const char* kNominal = "gravity = false\nelastic = false\n";
constexpr const char* kBody = "[body.b]\npart = true\nmaterial = 'steel'\n";

TopoDS_Shape bar() { return test::block({0, -10, -20}, {400, 10, 20}); }

std::string clamped(const Pose& pose, const std::string& body = kBody) {
  return fmt::format("{}{}[support.root]\ntype = 'fixed'\nat = {}\non = 'b'\n[cut.c]\nthrough = {}\nnormal = {}\n",
                     kNominal, body, pose.point({}), pose.point({100, 0, 0}), pose.vector({1, 0, 0}));
}

std::string spin(const Pose& pose, const Vec3& axis, const std::string& speed = "'3000 rpm'") {
  return fmt::format("[load.s]\nspin = {}\naxis = {}\nat = {}\n", speed, pose.vector(axis), pose.point({}));
}

// A prism from x = 0 to 400 that spins about (0.6, 0, 0.8). `inertia` is ∫ z² dA.
void check_tilted_spin(const Results& results, const Pose& pose, double area, double inertia) {
  const double pull = kSteel * kRate * area / 2;
  const auto couple = [&](double from) {
    const double lever = (std::pow(400, 3) - std::pow(from, 3)) / 3 - from * (400 * 400 - from * from) / 2;
    return kSteel * kRate * 0.48 * (area * lever - inertia * (400 - from));
  };
  check_vector(pose.result(results, "support.root.f"), -pull * 160000 * Vec3{0.64, 0, -0.48}, 1e-7);
  check_vector(pose.result(results, "support.root.m"), {0, -couple(0), 0}, 1e-7);
  CHECK(results.values.number("cut.c.axial") == near(0.64 * pull * 150000, 1e-7));
  CHECK(results.values.number("cut.c.shear") == near(0.48 * pull * 150000, 1e-7));
  CHECK(results.values.number("cut.c.bending") == near(couple(100), 1e-7));
}

std::string refusal_on_bar(const std::string& study) {
  return test::refusal([&] { test::run_on_model(bar(), study); });
}

}  // namespace

TEST_CASE("a spin about a tilted axis gives the force and the couple of each side of a cut") {
  for (const unsigned seed : {0U, 1U, 2U}) {
    const Pose pose(seed);
    const std::string study = clamped(pose) + spin(pose, {3, 0, 4});
    check_tilted_spin(test::run_on_model(pose.moved(bar()), study), pose, 800, 20 * 64000.0 / 12);
    check_tilted_spin(test::run_on_model(pose.moved(test::rod({}, {1, 0, 0}, 60, 400)), study), pose, kPi * 3600,
                      kPi * 3600 * 3600 / 4);
  }
  const Pose drawn(0);
  check_tilted_spin(test::run_on_mesh(bar(), clamped(drawn) + spin(drawn, {3, 0, 4})), drawn, 800, 20 * 64000.0 / 12);
}

TEST_CASE("a speed is in rpm, rad/s or Hz") {
  const Pose pose(0);
  for (const char* speed : {"3000", "'50 Hz'", "'100*pi*rad/s'", "'-18000 deg/s'"}) {
    const Results results = test::run_on_model(bar(), clamped(pose) + spin(pose, {0, 0, 1}, speed));
    CHECK(results.values.number("support.root.fx") == near(-kSteel * kRate * 800 * 80000, 1e-9));
  }
  CHECK(contains(refusal_on_bar(clamped(pose) + spin(pose, {0, 0, 1}, "'50/s'")), "not an angular speed"));
  CHECK(contains(refusal_on_bar(clamped(pose) + spin(pose, {0, 0, 1}, "'100*pi'")), "a bare speed is in rpm"));
}

TEST_CASE("a balanced disc needs no support, and its halves pull on each other") {
  for (const unsigned seed : {0U, 3U}) {
    const Pose pose(seed);
    const Results results =
        test::run_on_model(pose.moved(test::rod({}, {0, 0, 1}, 100, 20)),
                           fmt::format("gravity = false\n{}{}[cut.c]\nthrough = {}\nnormal = {}\n", kBody,
                                       spin(pose, {0, 0, 1}), pose.point({}), pose.vector({0.6, 0.8, 0})));
    CHECK(pose.result(results, "load.s.f") == Vec3{});
    CHECK(pose.result(results, "load.s.m") == Vec3{});
    CHECK(results.values.number("cut.c.axial") == near(kSteel * kRate * 20 * 2e6 / 3, 1e-8));
    CHECK(results.values.number("cut.c.bending") == 0);
  }
}

TEST_CASE("each mass feels the opposite of an acceleration, by its case's factor") {
  for (const unsigned seed : {0U, 4U}) {
    const Pose pose(seed);
    const Results results =
        test::run_on_model(pose.moved(bar()), clamped(pose, "[body.b]\npart = true\nmass = 8\n") +
                                                  "[load.a]\nacceleration = " + pose.vector({0, 0, 30}) +
                                                  "\n[combination.k]\nfactors = {a = 2}");
    check_vector(pose.result(results, "support.root.f"), {0, 0, 240});
    CHECK(results.values.number("cut.c.bending") == near(6 * 30 * 150, 1e-9));
    CHECK(results.values.number("combination.k.cut.c.shear") == near(2 * 6 * 30, 1e-9));
    CHECK_FALSE(results.warnings.has("no-gravity"));
  }
  const Results with_weight = test::run_on_model(
      bar(),
      "elastic = false\n[body.b]\npart = true\nmass = 8\n[support.root]\ntype = 'fixed'\nat = [0, 0, 0]\n"
      "[cut.c]\nthrough = [100, 0, 0]\nnormal = [1, 0, 0]\n[load.a]\nacceleration = [0, 0, '3 g']");
  CHECK(with_weight.values.number("cut.c.shear") == near(4 * 6 * 9.80665, 1e-9));
}

TEST_CASE("members and bodies of points feel a spin or an acceleration, or are refused by name") {
  const std::string points = "gravity = false\n[points]\nA = [0, 0]\nB = [500, 0]\n[support.A]\ntype = 'fixed'\n";
  const std::string beam = points + "[member.AB]\ntype = 'beam'\n";
  const std::string turning = "[load.s]\nspin = 3000\nat = 'A'\n";
  const std::string rising = "[load.a]\nacceleration = [0, 5]\n";
  CHECK(test::run_text(beam + "mass = 2\n" + turning).values.number("support.A.fx") == near(-2 * kRate * 250));
  const Results lifted = test::run_text(beam + "area = 100\nmaterial = 'steel'\n" + rising);
  CHECK(lifted.values.number("support.A.mz") == near(kSteel * 50000 * 5 * 250));
  const std::string body = points + "[body.arm]\npoints = ['A', 'B']\nmass = 3\ncenter = 'B'\n";
  CHECK(test::run_text(body + rising).values.number("support.A.mz") == near(15 * 500));
  test::check_refused(body + turning, "body arm has a mass but no shape");
  test::check_refused(beam + "area = 100\n" + rising, "the mass of member AB is unknown");
  test::check_refused(beam + rising, "nothing on which it acts has a mass");
  test::check_refused(body + rising + "[load.B]\nmass = 1", "the 'mass' of load.B");
  test::check_refused(body + rising + "on = 'B'", "a point has no mass");
  test::check_refused(body + rising + "force = [1, 0]", "'force' does not apply to an acceleration");
  test::check_refused(body + "[load.a]\nacceleration = [0, '3 kg']", "not an acceleration");
  test::check_refused(body + "[load.a]\nacceleration = [0, 9810]", "a bare number is in m/s²");
  test::check_refused(body + "[load.s]\nspin = 5", "a point of its axis");
}

TEST_CASE("a spin leaves no part out") {
  const Pose pose(0);
  CHECK(contains(refusal_on_bar(clamped(pose, "[body.b]\npart = true\n") + spin(pose, {0, 0, 1})),
                 "no density is known"));
  const TopoDS_Shape two = test::together({bar(), test::block({400, -5, -5}, {450, 5, 5})});
  const std::string first =
      clamped(pose, "[body.b]\npart = 'm (solid 1)'\nmaterial = 'steel'\n") + spin(pose, {0, 0, 1});
  CHECK(contains(test::refusal([&] { test::run_on_model(two, first); }), "no body has 'm (solid 2)'"));
  CHECK(test::refusal([&] { test::run_on_model(two, first + "on = 'b'"); }) == "");
}

TEST_CASE("a temperature has no resultant, and needs an elastic body that expands") {
  const std::string held =
      "[support.root]\ntype = 'fixed'\nface = {near = [0, 0, 0]}\n[load.t]\ntemperature = '50 K'\n";
  const std::string head = "gravity = false\nelastic = true\n";
  CHECK(test::run_on_model(bar(), head + kBody + held).values.number("support.root.fx") == 0);
  const std::string own = head + "[body.b]\npart = true\nmaterial = 'own'\n" + held + "[material.own]\ne = 1000\n";
  CHECK(contains(refusal_on_bar(own), "no thermal expansion is known for 'm'"));
  CHECK(test::run_on_model(bar(), own + "expansion = '12e-6/K'").values.number("material.own.expansion") ==
        near(12e-6));
  CHECK(contains(refusal_on_bar(own + "expansion = 12"), "such as 12e-6"));
  CHECK(contains(refusal_on_bar(kNominal + (kBody + held)), "only an elastic body expands"));
  CHECK(contains(refusal_on_bar(head + kBody + held + "face = 1"), "'face' does not apply to a temperature"));
  test::check_refused("[points]\nA = [0, 0]\n[load.t]\ntemperature = 5", "a 'part' of the model");
  test::check_refused("[load.p]\nat = [0, 0]\nforce = ['5 K', 0]", "not a force");
}
