// Elastic bodies of several parts, with joints, members and contacts, against beam theory.
#include "tests/study/elastic_support.hpp"

using namespace guldin;
using namespace guldin::test;

namespace {

TopoDS_Shape bar(double from, double to) { return block({from, -10, -5}, {to, 10, 5}); }
constexpr double kInertia = 20 * 1000 / 12.0;
// Of the end of a cantilever of 200 mm under a force there, with its shear.
constexpr double kFlexibility = 8e6 / (3 * kModulus * kInertia) + 1.2 * 200 / (kModulus / 2 * 200);
constexpr const char* kClamped = "[elastic]\n[support.root]\ntype = 'fixed'\nface = {near = [0, 0, 0]}\n";
constexpr const char* kTipLoad = "[load.tip]\nface = {near = [200, 0, 0]}\nforce = [0, 0, -100]\n";

std::string bodies(int count) {
  std::string text;
  for (int i = 1; i <= count; ++i) text += fmt::format("[body.b{0}]\npart = 'm (solid {0})'\nmaterial = 'm'\n", i);
  return text;
}

}  // namespace

TEST_CASE("a propped cantilever shares its load as beam theory says") {
  const Results results = run_elastic(bar(0, 400), 0, std::string(kClamped) + R"(
    [support.prop]
    holds = ['z']
    face = {near = [400, 0, 0]}
    [load.q]
    face = {near = [200, 0, 5]}
    pressure = 0.05
    [check.c]
    that = 'support.prop.fz < 151')");
  CHECK(results.values.number("support.prop.fz") == near(3.0 / 8 * 400, 1e-3));
  CHECK(results.values.number("support.root.fz") + results.values.number("support.prop.fz") == near(400, 1e-12));
  CHECK((results.passed && !results.warnings.has("indeterminate")));
}

TEST_CASE("parts that touch, overlap or nearly touch are bonded, and a loose one is named") {
  const auto run = [](double start) {
    return run_elastic(together({bar(0, 100), bar(start, 200)}), 0,
                       std::string(kClamped) + kTipLoad + "[probe.end]\nface = {near = [200, 0, 0]}");
  };
  for (const double start : {100.0, 80.0, 100.005})
    CHECK(run(start).values.number("probe.end.uz") == near(-100 * kFlexibility, 2e-3));
  const Results loose = run(101);
  CHECK(is_null_at(loose, "elastic.von_mises_max"));
  CHECK(contains(warning_text(loose, "not-joined"), "'m (solid 2)'"));
}

TEST_CASE("two metals that are heated together bend as Timoshenko's strip") {
  const TopoDS_Shape strip = together({block({0, -4, 0}, {60, 4, 2}), block({0, -4, 2}, {60, 4, 4})});
  const Results results = run_on_model(strip, elastic_study(0, R"(
    [material.other]
    e = 200000
    poisson = 0
    yield = 100
    expansion = 2e-5
    [body.b]
    part = true
    materials = {'m (solid 1)' = 'm', 'm (solid 2)' = 'other'}
    [load.heat]
    temperature = 100
    [elastic]
    tolerance = 0.1
    [probe.top]
    at = [30, 0, 4])"));
  // With equal moduli and depths the faces have a quarter of E Δα ΔT.
  CHECK(results.values.number("probe.top.sxx") == near(kModulus * 1e-3 / 4, 0.02));
  CHECK(results.values.number("elastic.yield") == 100);
  CHECK(contains(warning_text(results, "singular"), "between materials"));
}

TEST_CASE("a part that has only a mass weighs on what it touches, and adds no stiffness") {
  const Results results =
      run_on_model(together({bar(0, 200), block({170, -10, 5}, {190, 10, 45})}), elastic_study(0, std::string(R"(
    [body.b]
    part = true
    materials = {'m (solid 1)' = 'm', 'm (solid 2)' = {mass = 10}}
    [probe.p]
    at = [40, 0, 5]
    )") + kClamped,
                                                                                               ""));
  const double moment = 9.80665 * (10 * 140 + 8e-6 * 200 * 160 * 80);
  CHECK(results.values.number("probe.p.sxx") == near(moment * 5 / kInertia, 2e-3));
  CHECK(results.values.find("elastic.parts.m (solid 2)") == nullptr);
}

TEST_CASE("a joint ties the mean motions of two bodies") {
  const auto run = [](const std::string& type, const std::string& more) {
    return run_on_model(
        together({bar(0, 200), bar(200, 400)}),
        elastic_study(
            0,
            bodies(2) + kClamped +
                fmt::format("[joint.j]\ntype = '{}'\nbetween = ['b1', 'b2']\nface = {{near = [200, 0, 0]}}\n", type) +
                more));
  };
  const Results welded =
      run("fixed", "[load.tip]\nface = {near = [400, 0, 0]}\nforce = [0, 0, -100]\n[probe.end]\nat = [400, 0, 0]");
  CHECK(welded.values.number("probe.end.uz") == near(-100 * 64e6 / (3 * kModulus * kInertia), 2e-3));
  // A load q on one of two equal cantilevers that are pinned together passes 3/16 of itself to the other.
  const Results pinned = run("pin",
                             "[support.far]\ntype = 'fixed'\nface = {near = [400, 0, 0]}\n[load.q]\nface = {near = "
                             "[100, 0, 5]}\npressure = 0.1");
  CHECK(pinned.values.number("joint.j.fz") == near(3.0 / 16 * 400, 3e-3));
}

TEST_CASE("a cable shares the load with an elastic body, or goes slack") {
  const auto run = [](const std::string& stiffness) {
    return run_on_model(bar(0, 200), elastic_study(0, fmt::format(R"(
      [points]
      T = [200, 0, 0]
      A = [200, 0, 500]
      [body.b]
      part = true
      material = 'm'
      points = ['T']
      [member.TA]
      type = 'cable'
      {}
      [support.A]
      type = 'pin'
      [combination.down]
      factors = {{tip = 1}}
      [combination.up]
      factors = {{tip = -1}}
      )",
                                                                  stiffness) +
                                                          kClamped + kTipLoad));
  };
  const Results results = run("area = 0.5\ne = 200000");
  const double stretch = 500 / (0.5 * 200000);
  const double tension = 100 * kFlexibility / (kFlexibility + stretch);
  CHECK(results.values.number("combination.down.member.TA.axial") == near(tension, 2e-3));
  CHECK(results.values.number("combination.down.point.T.uz") == near(-tension * stretch, 2e-3));
  CHECK(results.values.number("combination.up.member.TA.axial") == 0);
  CHECK(results.values.number("combination.up.point.T.uz") == near(100 * kFlexibility, 2e-3));
  const Results unknown = run("");
  CHECK(is_null_at(unknown, "combination.down.elastic.von_mises_max"));
  CHECK(contains(warning_text(unknown, "indeterminate"), "stiffness of TA"));
}

TEST_CASE("a contact passes on the force of rigid statics, and only presses") {
  const std::string floor = "[elastic]\n[support.floor]\ntype = 'contact'\nface = {near = [15, 10, 0]}\n";
  const TopoDS_Shape pier = block({0, 0, 0}, {30, 20, 60});
  // The force acts a sixth of the length from the edge, so the pressure is a triangle over half of it.
  const Results results = run_elastic(pier, 0.3, floor + R"(
    [load.top]
    face = {near = [15, 10, 60]}
    force = [0, 0, -3000]
    moment = [0, 30000, 0]
    [probe.pressed]
    at = [24, 10, 0]
    [probe.lifted]
    at = [5, 10, 0])");
  CHECK(results.values.number("probe.pressed.szz") == near(-20.0 * 9 / 15, 0.03));
  CHECK(std::abs(results.values.number("probe.lifted.szz")) < 0.3);
  const Results shared =
      run_elastic(pier, 0.3, floor + "[support.hook]\ntype = 'fixed'\nface = {near = [15, 10, 60]}\n", "");
  CHECK(is_null_at(shared, "elastic.von_mises_max"));
  CHECK(contains(warning_text(shared, "indeterminate"), "contact floor"));
}

TEST_CASE("two supports of one face leave their shares unknown, and the stresses known") {
  const Results results = run_elastic(
      bar(0, 200), 0, std::string(kClamped) + kTipLoad + "[support.again]\nholds = ['z']\nface = {near = [0, 0, 0]}");
  CHECK(is_null_at(results, "support.again.fz"));
  CHECK(is_null_at(results, "support.root.fz"));
  CHECK(results.values.number("elastic.von_mises_max") == near(60, 0.02));
}

TEST_CASE("a load of unknown size takes the value that balances, and a rigid body passes it on") {
  const Results results = run_on_model(together({bar(0, 200), bar(200, 300)}), elastic_study(0, bodies(2) + R"(
    [elastic]
    bodies = ['b1']
    [support.a]
    type = 'hinge'
    axis = 'y'
    face = {near = [0, 0, 0]}
    [joint.j]
    type = 'fixed'
    between = ['b1', 'b2']
    face = {near = [200, 0, 0]}
    [load.lift]
    face = {near = [100, 0, -5]}
    magnitude = '?'
    direction = 'z'
    [load.end]
    face = {near = [300, 0, 0]}
    force = [0, 0, -100]
    [probe.p]
    at = [100, 0, 5])"));
  CHECK(results.values.number("load.lift.fz") == near(300));
  CHECK(results.values.number("probe.p.sxx") == near((100 * 200 - 150 * 50) * 5 / kInertia, 3e-3));
}
