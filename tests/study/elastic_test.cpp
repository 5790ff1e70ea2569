// One elastic body, against closed forms.
#include <BRepPrimAPI_MakeCone.hxx>
#include <BRepPrimAPI_MakeSphere.hxx>

#include "analyses/elastic/result.hpp"
#include "tests/study/elastic_support.hpp"

using namespace guldin;
using namespace guldin::test;

namespace {

// 20 wide and 10 deep.
TopoDS_Shape bar(double length = 200) { return block({0, -10, -5}, {length, 10, 5}); }
constexpr double kInertia = 20 * 1000 / 12.0;
constexpr const char* kClamped = "[support.root]\ntype = 'fixed'\nface = {near = [0, 0, 0]}\n";
constexpr const char* kTipLoad = "[load.tip]\nface = {near = [200, 0, 0]}\nforce = [0, 0, -100]\n";

std::string mirror(const std::string& name, const Pose& pose, const Vec3& at) {
  return fmt::format("[support.{}]\ntype = 'roller'\nrigid = true\nface = {}\n", name, pose.near(at));
}

TopoDS_Shape lug() { return without(block({0, -20, 0}, {90, 20, 8}), rod({65, 0, 0}, {0, 0, 1}, 8, 8)); }

}  // namespace

TEST_CASE("a thick tube has Lamé's stresses wherever it stands, up to a Poisson's ratio of 0.49") {
  const TopoDS_Shape quarter =
      without(BRepPrimAPI_MakeCylinder(20, 6, kPi / 2).Shape(), rod({0, 0, 0}, {0, 0, 1}, 10, 6));
  for (const auto& [seed, nu] : {std::pair{0U, 0.3}, {1U, 0.0}, {2U, 0.49}}) {
    const Pose pose(seed);
    const Results results =
        run_elastic(pose.moved(quarter), nu,
                    mirror("x", pose, {0, 15, 3}) + mirror("y", pose, {15, 0, 3}) + mirror("low", pose, {10, 10, 0}) +
                        mirror("high", pose, {10, 10, 6}) +
                        fmt::format("[load.p]\nface = {}\npressure = 60\n[elastic]\n", pose.near({6, 8, 3})));
    const double hoop = 100;
    const double axial = nu * (hoop - 60);
    const double growth = 10 * (1 + nu) / kModulus * ((1 - nu) * hoop + nu * 60);
    check_estimated(results, "von_mises_max",
                    std::sqrt((std::pow(hoop + 60, 2) + std::pow(hoop - axial, 2) + std::pow(axial + 60, 2)) / 2),
                    0.02);
    check_estimated(results, "principal_stress_max", hoop, 0.03);
    check_estimated(results, "displacement_max", growth, 0.01);
    check_estimated(results, "strain_energy", 60 * growth * kPi * 10 * 6 / 4, 0.01);
    check_vector(pose.result(results, "support.x.f"), {-60 * 10 * 6, 0, 0});
    CHECK(pose.result(results, "support.high.f").z == near(axial * kPi / 4 * 300, 1e-3, 3600));
    CHECK_FALSE(results.warnings.has("singular"));
  }
}

TEST_CASE("a bar in pure bending is exact, in any unit and with no support") {
  for (const char* unit : {"mm", "in"}) {
    const Results results = run_on_model(bar(), fmt::format(R"(gravity = false
      units = {{length = '{}'}}
      [material.m]
      e = '200 GPa'
      poisson = 0.3
      [body.b]
      part = true
      material = 'm'
      [load.a]
      face = 1
      moment = [0, '-5 N*m', 0]
      [load.b]
      face = 2
      moment = [0, '5 N*m', 0]
      [probe.top]
      at = ['70 mm', 0, '5 mm'])",
                                                            unit));
    CHECK(results.values.number("probe.top.sxx") == near(5000 * 5 / kInertia, 1e-6));
    CHECK(results.values.number("elastic.strain_energy") ==
          near(5000.0 * 5000 * 200 / (2 * kModulus * kInertia), 1e-6));
    CHECK(is_null_at(results, "elastic.safety_factor"));
  }
}

TEST_CASE("a cantilever bends as Timoshenko's beam, and its combinations scale") {
  const Results results = run_elastic(bar(), 0, std::string(kClamped) + kTipLoad + R"(
    [probe.end]
    face = {near = [200, 0, 0]}
    [cut.middle]
    through = [100, 0, 0]
    normal = 'x'
    [cut.along]
    from = [50, 0, 0]
    to = [150, 0, 0]
    count = 3
    [combination.up]
    factors = {tip = -2.5}
    [check.strong]
    that = 'elastic.safety_factor >= 2.2')");
  const double deflection = 100 * std::pow(200, 3) / (3 * kModulus * kInertia) + 1.2 * 100 * 200 / (kModulus / 2 * 200);
  CHECK(results.values.number("probe.end.uz") == near(-deflection, 1e-3));
  CHECK(results.values.number("combination.up.probe.end.uz") == near(2.5 * deflection, 1e-3));
  CHECK(results.values.number("cut.middle.von_mises_max") == near(30, 5e-3));
  CHECK(results.values.number("cut.middle.shear_stress_max") == near(0.75, 0.05));
  CHECK(results.values.number("cut.along.normal_stress_min") == near(-45, 5e-3));
  CHECK(results.values.number("cut.along.position") == near(0, 1e-2, 100));
  CHECK(results.values.number("cut.along.stations.2.von_mises_max") == near(15, 5e-3));
  CHECK(results.values.number("cut.along.nominal.von_mises_max") == near(45, 1e-3));
  CHECK(results.values.number("check.strong.value") == near(300 / 150.0, 0.02));
  CHECK_FALSE(results.passed);
  CHECK_FALSE(results.warnings.has("nominal"));
}

TEST_CASE("a search finds the load at which the true stress reaches yield") {
  const Results results = run_elastic(bar(), 0, std::string(kClamped) + R"(
    [load.tip]
    face = {near = [200, 0, 0]}
    force = ['P', 0, 0]
    [elastic]
    [parameters]
    P = 1000
    [find.P]
    so_that = 'elastic.safety_factor = 1'
    within = [1000, 100000])");
  CHECK(results.values.number("find.P.value") == near(300 * 200, 1e-6));
}

TEST_CASE("a pinned lug has the stresses of the same lug under a bearing load") {
  const std::string probe = "[probe.hole]\nface = {near = [65, 8, 4]}\n[probe.slack]\nat = [57, 0, 4]\n";
  const Results pinned = run_elastic(lug(), 0.3, probe + R"(
    [support.pin]
    type = 'hinge'
    face = {near = [65, 8, 4]}
    [load.pull]
    face = {near = [0, 0, 4]}
    force = [-8000, 0, 0])");
  const Results loaded = run_elastic(lug(), 0.3, probe + R"(
    [support.end]
    holds = ['x', 'y', 'z', 'rx', 'ry', 'rz']
    face = {near = [0, 0, 4]}
    [load.pin]
    face = {near = [65, 8, 4]}
    force = [8000, 0, 0]
    bearing = true
    [probe.pressed]
    at = [73, 0, 4])");
  CHECK(pinned.values.number("probe.hole.von_mises_max") ==
        near(loaded.values.number("probe.hole.von_mises_max"), 0.02));
  // A cosine over half the hole peaks at 4/π of the mean bearing pressure, and the other half is free.
  const double pressure = 4 / kPi * 8000 / (16 * 8);
  CHECK(loaded.values.number("probe.pressed.sxx") == near(-pressure, 0.03));
  CHECK(std::abs(pinned.values.number("probe.slack.sxx")) < 0.02 * pressure);
}

TEST_CASE("a sharp corner is named, and its figure does not grow with refinement") {
  const TopoDS_Shape stepped = fused(rod({0, 0, 0}, {1, 0, 0}, 20, 40), rod({40, 0, 0}, {1, 0, 0}, 10, 80));
  const auto run = [&](double tolerance) {
    return run_elastic(stepped, 0.3,
                       std::string(kClamped) + fmt::format(R"(
      [load.tip]
      face = {{near = [120, 0, 0]}}
      force = [0, 0, -1000]
      [probe.corner]
      at = [40, 0, 10]
      [elastic]
      tolerance = {})",
                                                           tolerance));
  };
  const Results coarse = run(0.1);
  const Results fine = run(0.015);
  REQUIRE(fine.values.number("elastic.unknowns") > coarse.values.number("elastic.unknowns"));
  check_estimated(coarse, "von_mises_max", fine.values.number("elastic.von_mises_max"), 0.1);
  // Beyond 0.4 t the corner has little effect, so the hot-spot stress is nearly that of the beam.
  CHECK(fine.values.number("elastic.singular.0.von_mises") == near(1000 * 80 / (kPi * 1000 / 4), 0.06));
  CHECK(fine.values.number("elastic.singular.0.thickness") == near(20, 0.01));
  CHECK(fine.values.number("probe.corner.von_mises") == near(fine.values.number("elastic.von_mises_max"), 0.02));
  CHECK(contains(warning_text(fine, "singular"), "draw the fillet"));
}

TEST_CASE("a small hole beside a clamped face keeps its own peak") {
  // In a wide plate Kirsch's factor is 3. The hole lies within 0.4 t of the clamp, whose hot-spot stress is about 10.
  const TopoDS_Shape drilled = without(block({0, -30, -30}, {100, 30, 30}), rod({12, 0, -30}, {0, 0, 1}, 2, 60));
  const Results results =
      run_elastic(drilled, 0.2,
                  std::string("[support.root]\ntype = 'fixed'\nface = {near = [0, 9, 0]}\n") +
                      "[load.tip]\nface = {near = [100, 0, 0]}\npressure = -10\n[elastic]\ntolerance = 0.05");
  CHECK(results.values.number("elastic.principal_stress_max") == near(30, 0.12));
}

TEST_CASE("weight, acceleration, spin and heat load the volume") {
  const double weight = 8e-6 * 9.80665;
  const Results hanging = run_elastic(bar(), 0, std::string(kClamped) + "[elastic]", "gravity = [9.80665, 0, 0]");
  check_estimated(hanging, "displacement_max", weight * 200 * 200 / (2 * kModulus), 0.01);
  const Results pushed =
      run_elastic(bar(), 0, std::string(kClamped) + "[load.a]\nacceleration = [-50, 0, 0]\n[elastic]");
  check_estimated(pushed, "von_mises_max", 8e-6 * 50 * 200, 0.02);
  const Results spun = run_elastic(
      bar(), 0, "[load.s]\nspin = '100 rad/s'\naxis = 'z'\nat = [100, 0, 0]\n[probe.middle]\nat = [100, 10, 0]");
  CHECK(spun.values.number("probe.middle.sxx") == near(8e-9 * 1e4 * 100 * 100 / 2, 1e-3));

  const Results free = run_elastic(rod({0, 0, 0}, {1, 0, 0}, 10, 60), 0.3, "[load.t]\ntemperature = 100\n[elastic]");
  CHECK(free.values.number("elastic.von_mises_max") < 1e-4 * kModulus * 1e-3);
  CHECK(free.values.number("elastic.displacement_max") == near(1e-3 * std::hypot(30, 10), 1e-3));
  CHECK_FALSE(free.warnings.has("not-converged"));
  const Results held = run_elastic(
      bar(), 0.3,
      mirror("a", Pose(0), {}) + mirror("b", Pose(0), {200, 0, 0}) + "[load.t]\ntemperature = 100\n[elastic]");
  check_estimated(held, "principal_stress_min", -kModulus * 1e-3, 0.02);
}

TEST_CASE("a fluid on all faces presses a body, and leaves its sealed void dry") {
  const TopoDS_Shape hollow = without(BRepPrimAPI_MakeSphere(20).Shape(), BRepPrimAPI_MakeSphere(14).Shape());
  const Results results = run_elastic(hollow, 0.3,
                                      "[load.sea]\nface = 'all'\npressure = 10\nfluid = {density = '1000 kg/m^3', "
                                      "level = -50}\n[elastic]\ntolerance = 0.05");
  check_estimated(results, "von_mises_max", 1.5 * 10 / (1 - std::pow(0.7, 3)), 0.05);
}

TEST_CASE("loads at a point, along a line and on a part of a face have their own resultants") {
  const auto root_stress = [](const std::string& load) {
    const Results results =
        run_elastic(bar(), 0, std::string(kClamped) + "[probe.p]\nat = [40, 0, 5]\n[load.l]\n" + load);
    CHECK(results.warnings.has("point-spread") != contains(load, "within"));
    return results.values.number("probe.p.sxx") * kInertia / 5;
  };
  CHECK(root_stress("at = [150, 0, 5]\nforce = [0, 0, -100]") == near(100 * 110, 2e-3));
  CHECK(root_stress("from = [100, 0, 5]\nto = [160, 0, 5]\nintensity = [0, 2]") == near(60 * 100, 2e-3));
  CHECK(root_stress("face = {near = [90, 0, 5]}\npressure = 2\nwithin = {center = [130, 0, 5], radius = 6}") ==
        near(2 * kPi * 36 * 90, 2e-3));
}

TEST_CASE("under a force on an edge the displacement has no error, and the stresses elsewhere stand") {
  const Results results = run_elastic(
      bar(), 0, std::string(kClamped) + "[load.l]\nedge = {near = [200, 0, 5]}\nforce = [0, 0, -100]\n[elastic]");
  CHECK(is_null_at(results, "elastic.error.displacement_max"));
  CHECK(results.values.number("elastic.von_mises_max") == near(60, 0.02));
  CHECK_FALSE(results.warnings.has("not-converged"));
}

TEST_CASE("no check passes on what linear elasticity cannot say") {
  const auto run = [](const std::string& material, const std::string& force) {
    return run_on_model(
        bar(),
        fmt::format("gravity = false\n[material.m]\n{}\n[body.b]\npart = true\nmaterial = '{}'\n{}"
                    "[load.tip]\nface = 2\nforce = {}\n[elastic]\n[check.c]\nthat = 'elastic.safety_factor > 0.01'",
                    material.empty() ? "e = 1" : material, material.empty() ? "softwood" : "m", kClamped, force));
  };
  const std::string steel = "poisson = 0\nyield = 300\ndensity = '7850 kg/m^3'\n";
  CHECK(run(steel + "e = '200 GPa'", "[0, 0, 100]").passed);
  const Results bent = run(steel + "e = '200 GPa'", "[0, 0, 2000]");
  CHECK((!bent.passed && bent.warnings.has("large-displacement") && bent.warnings.has("yielded")));
  const Results soft = run(steel + "e = 200", "[1, 0, 0]");
  CHECK((!soft.passed && soft.warnings.has("modulus-doubtful")));
  const Results wood = run("", "[100, 0, 0]");
  CHECK((!wood.passed && wood.warnings.has("not-isotropic") && is_null_at(wood, "elastic.safety_factor")));
  const Results no_modulus = run(steel, "[2000, 0, 0]");
  CHECK((no_modulus.passed && is_null_at(no_modulus, "elastic.displacement_max")));
  CHECK(no_modulus.values.number("elastic.von_mises_max") == near(10, 1e-6));
}

TEST_CASE("a body that is not held has no stresses, and statics says how it moves") {
  const Results results =
      run_elastic(bar(), 0.3, std::string("[support.a]\ntype = 'pin'\nface = 1\n[elastic]\n") + kTipLoad);
  CHECK_FALSE(results.passed);
  CHECK(is_null_at(results, "elastic.von_mises_max"));
  CHECK(*results.values.find("statics.failure")->as<std::string>() == "mechanism");
}

TEST_CASE("what cannot be an elastic study is refused with its cause") {
  const auto refused = [](const std::string& tables) {
    return refusal([&] { run_elastic(bar(), 0.3, std::string(kClamped) + kTipLoad + tables); });
  };
  CHECK(contains(refused("[elastic]\ntolerance = 2"), "such as 0.02"));
  CHECK(contains(refused("[probe.p]\nat = [100, 0, 9]"), "probe.p: (100, 0, 9) mm lies in no elastic body"));
  CHECK(contains(refused("[load.c]\nmoment = [0, 0, 5]\n[elastic]"), "where this couple acts"));
  const std::string mesh =
      elastic_study(0.3, "[body.b]\npart = true\nmaterial = 'm'\n[support.a]\ntype = 'fixed'\nat = [0, 0, 0]\n");
  CHECK(contains(refusal([&] { run_on_mesh(bar(), mesh + "[elastic]"); }), "is a mesh"));
  CHECK(run_on_mesh(bar(), mesh + "[cut.c]\nthrough = [9, 0, 0]\nnormal = 'x'").warnings.has("nominal"));
}

TEST_CASE("the tip of a conical pit is named, and its stress does not grow with refinement") {
  const TopoDS_Shape pit = BRepPrimAPI_MakeCone(gp_Ax2({20, 0, 2}, {0, 0, 1}), 0, 5, 3).Shape();
  const auto pulled = [&](double tolerance) {
    return run_elastic(without(bar(40), pit), 0.3,
                       fmt::format("[load.a]\nface = {{near = [0, 0, 0]}}\nforce = [-2000, 0, 0]\n"
                                   "[load.b]\nface = {{near = [40, 0, 0]}}\nforce = [2000, 0, 0]\n"
                                   "[elastic]\ntolerance = {}\n",
                                   tolerance));
  };
  const Results rough = pulled(0.1);
  const Results fine = pulled(0.02);
  CHECK_FALSE(fine.warnings.has("not-converged"));
  const ElasticLoading& loading = elastic_of(fine)->loadings.front();
  REQUIRE(loading.singular.size() == 1);
  CHECK(loading.singular[0].cause == elasticity::SingularCause::inner_point);
  CHECK(norm(loading.singular[0].at - Vec3{20, 0, 2}) < 1e-6);
  const Estimated& before = elastic_of(rough)->loadings.front().whole.von_mises;
  CHECK(std::abs(loading.whole.von_mises.value / before.value - 1) < before.error + 0.02);
}
