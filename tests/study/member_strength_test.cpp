// A member's stresses, its buckling and its safety factor, against closed forms.
#include <doctest/doctest.h>
#include <fmt/core.h>

#include <algorithm>
#include <random>

#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

constexpr const char* kMaterial = "[material.m]\ne = 200000\npoisson = 0\nyield = 300\n";
constexpr const char* kRectangle = R"({ shape = "rectangle", width = 30, height = 60 })";
constexpr const char* kRound = R"({ shape = "circle", diameter = 30 })";
// Its second moments follow from three rectangles.
constexpr const char* kZ =
    R"({ shape = "polygon", points = [[-1.5, 100], [-1.5, -97], [-68.5, -97], [-68.5, -100], [1.5, -100], [1.5, 97],
         [68.5, 97], [68.5, 100]] })";
constexpr double kZIxx = 3 * 200.0 * 200 * 200 / 12 + 2 * (67 * 27.0 / 12 + 201 * 98.5 * 98.5);
constexpr double kZIyy = 200 * 27.0 / 12 + 2 * (3 * 67.0 * 67 * 67 / 12 + 201 * 35.0 * 35);
constexpr double kZIxy = 2 * 201 * 35 * 98.5;

// A weightless member from the origin to B. `rest` may begin with more of its keys.
std::string member(const std::string& type, const std::string& end, const std::string& parts, const std::string& rest) {
  const bool plane = std::ranges::count(end, ',') == 1;
  return fmt::format(
      "gravity = false\n[points]\nA = {}\nB = [{}]\n{}[section.s]\nparts = [{}]\n"
      "[member.AB]\ntype = '{}'\nsection = 's'\nmaterial = 'm'\n{}\n",
      plane ? "[0, 0]" : "[0, 0, 0]", end, kMaterial, parts, type, rest);
}

std::string cantilever(const std::string& end, const std::string& parts, const std::string& load) {
  return member("beam", end, parts, "[support.A]\ntype = 'fixed'\n[load.B]\n" + load);
}

constexpr const char* kSimplySupported = "[support]\nA = { type = 'pin' }\nB = { type = 'roller' }\n";

double of_member(const Results& results, const std::string& name) { return results.values.number("member.AB." + name); }

}  // namespace

TEST_CASE("member strength: a shaft that is bent and twisted, in any direction") {
  std::mt19937 random(14);  // NOLINT(cert-msc32-c,cert-msc51-cpp): the test must repeat
  const auto next = [&] { return static_cast<double>(random() % 2001) - 1000; };
  for (int trial = 0; trial < 4; ++trial) {
    const Vec3 end{next(), next(), next()};
    const Vec3 moment = 300 * Vec3{next(), next(), next()};
    const Results results = run_text(cantilever(fmt::format("{}, {}, {}", end.x, end.y, end.z), kRound,
                                                fmt::format("moment = [{}, {}, {}]", moment.x, moment.y, moment.z)));
    const double modulus = kPi * 27000 / 32;
    const double bending = norm(cross(moment, unit(end)));
    const double stress = std::hypot(bending, std::sqrt(0.75) * dot(moment, unit(end))) / modulus;
    CHECK(of_member(results, "stress_max") == near(bending / modulus));
    CHECK(of_member(results, "von_mises_max") == near(stress, 5e-4));
    CHECK(of_member(results, "safety_factor") == near(300 / stress, 5e-4));
    CHECK(results.values.text("member.AB.governs") == "yield");
  }
}

TEST_CASE("member strength: a stub yields in shear, at its neutral axis") {
  const Results results = run_text(cantilever("6, 0", kRectangle, "force = [0, -900]"));
  CHECK(of_member(results, "stress_max") == near(900.0 * 6 / 18000));
  CHECK(of_member(results, "von_mises_max") == near(std::sqrt(3) * 1.5 * 900 / 1800, 1e-3));
}

TEST_CASE("member strength: the worst station is at midspan in a long beam, and at a support in a short one") {
  const auto span = [](int length) {
    return run_text(member("beam", fmt::format("{}, 0", length), kRectangle,
                           fmt::format("{}[load.w]\nfrom = 'A'\nto = 'B'\nintensity = [0, 2]", kSimplySupported)));
  };
  const Results slender = span(3000);
  CHECK(of_member(slender, "von_mises_max") == near(2 * 9e6 / (9 * std::sqrt(3)) / 18000, 1e-6));
  CHECK(of_member(slender, "stress_max_at") == near(3000 / std::sqrt(3), 1e-5));
  const Results stocky = span(60);
  CHECK(of_member(stocky, "von_mises_max") == near(std::sqrt(3) * 1.5 * 40 / 1800, 1e-3));
  CHECK(of_member(stocky, "von_mises_max_at") == near(60));
}

TEST_CASE("member strength: all six loads on an unsymmetric section give what [stress] gives") {
  const std::string parts = R"({ shape = "polygon", points = [[0, 0], [50, 0], [10, 40]] })";
  for (const double torque : {40000, -40000}) {
    // Along +z, with `up` along +y, the section's axes are the model's. The moments are those at the fixed end.
    const Results results = run_text(
        cantilever("0, 0, 2", parts, fmt::format("force = [3000, -5000, 900]\nmoment = [0, 0, {}]\n", torque)) +
        fmt::format("[stress.root]\naxial = 900\nshear = [3000, -5000]\nmoment = [10000, 6000]\ntorque = {}\n",
                    torque));
    CHECK(of_member(results, "von_mises_max") == near(results.values.number("stress.root.von_mises_max"), 2e-3));
  }
}

TEST_CASE("member strength: the weak core of a sandwich yields in shear before its skins do") {
  const Results results = run_text(R"(
    gravity = false
    points = { A = [0, 0], B = [100, 0] }
    material.skin = { e = 70000, poisson = 0, yield = 200 }
    material.core = { e = 700, poisson = 0, yield = 2 }
    section.s.parts = [{ shape = "rectangle", at = [0, 0], width = 20, height = 24, material = "skin" },
                       { shape = "rectangle", at = [0, 2], width = 20, height = 20, material = "core" }]
    member.AB = { type = "beam", section = "s" }
    support.A.type = "fixed"
    load.B.force = [0, -100])");
  // τ = VQ/(I·b) of the transformed section, at the neutral axis.
  const double inertia = 20 * (24.0 * 24 * 24 - 0.99 * 8000) / 12;
  const double shear = 100 * (40 * 11 + 0.01 * 200 * 5) / (inertia * 20);
  const double at_bond = std::hypot(0.01 * 1e4 * 10 / inertia, std::sqrt(3) * 100 * 40 * 11 / (inertia * 20));
  CHECK(of_member(results, "yield") == near(2));
  CHECK(of_member(results, "safety_factor") == near(2 / std::max(std::sqrt(3) * shear, at_bond), 2e-3));
}

TEST_CASE("member strength: unknown shear stresses leave no safety factor, unless there is no shear") {
  const std::string pair = R"({ shape = "rectangle", at = [-20, 0], width = 10, height = 60 },
                              { shape = "rectangle", at = [20, 0], width = 10, height = 60 })";
  const Results sheared = run_text(cantilever("500, 0", pair, "force = [0, -120]"));
  CHECK(of_member(sheared, "stress_max") == near(5));
  CHECK(is_null_at(sheared, "member.AB.von_mises_max"));
  CHECK(is_null_at(sheared, "member.AB.safety_factor"));
  CHECK(is_null_at(sheared, "statics.member_safety_factor"));
  CHECK(sheared.warnings.has("shear-unknown"));
  CHECK(of_member(run_text(cantilever("500, 0", pair, "moment = 60000")), "safety_factor") == near(60));

  const auto by_numbers = [](const std::string& load) {
    return run_text(
        fmt::format("[points]\nA = [0, 0, 0]\nB = [100, 0, 0]\n{}[member.AB]\ntype = 'beam'\narea = 10\n"
                    "material = 'm'\n[support.A]\ntype = 'fixed'\n[load.B]\nforce = [500, 0, 0]\n{}",
                    kMaterial, load));
  };
  CHECK(of_member(by_numbers(""), "safety_factor") == near(6));
  CHECK(is_null_at(by_numbers("moment = [70, 0, 0]"), "member.AB.safety_factor"));
}

TEST_CASE("member strength: a strut's safety factor is the lesser against yield and buckling") {
  const auto strut = [](int length, const std::string& keys) {
    return run_text(member("bar", fmt::format("{}, 0", length), kRectangle,
                           keys + kSimplySupported + "[load.B]\nforce = [-9000, 0]"));
  };
  const double euler = kPi * kPi * 200000 * 135000 / 9e6 / 9000;
  const Results slender = strut(3000, "");
  CHECK(of_member(slender, "yield_factor") == near(60));
  CHECK(of_member(slender, "safety_factor") == near(euler));
  CHECK(slender.values.text("member.AB.governs") == "buckling");
  CHECK(of_member(strut(3000, "braced = true\n"), "safety_factor") == near(4 * euler));
  CHECK(of_member(strut(100, ""), "safety_factor") == near(60));

  const Results by_area = run_text(fmt::format(
      "[points]\nA = [0, 0]\nB = [100, 0]\n{}[member.AB]\narea = 10\nmaterial = 'm'\n{}[load.B]\nforce = [-500, 0]",
      kMaterial, kSimplySupported));
  CHECK(of_member(by_area, "yield_factor") == near(6));
  CHECK(is_null_at(by_area, "member.AB.safety_factor"));
  CHECK(by_area.warnings.has("buckling-unknown"));
}

TEST_CASE("member strength: a flagpole buckles as a strut of twice its height") {
  const Results results = run_text(cantilever("0, 1000", kRound, "force = [0, -5000]"));
  CHECK(of_member(results, "buckling_length") == near(2000, 1e-4));
  CHECK(of_member(results, "safety_factor") == near(kPi * kPi * 200000 * (kPi * 810000 / 64) / 4e6 / 5000, 1e-4));
}

TEST_CASE("member strength: without stress the factors are unbounded, and pass a check") {
  const Results results =
      run_text(cantilever("500, 0", kRectangle, "force = [0, 0]\n[check.c]\nthat = 'member.AB.safety_factor >= 2'"));
  CHECK(results.passed);
  for (const char* path : {"member.AB.safety_factor", "member.AB.buckling_factor", "statics.member_safety_factor"}) {
    CHECK(results.values.number(path) == kInfinity);
  }
}

TEST_CASE("member strength: a Z purlin bends sideways unless it is braced") {
  const auto purlin = [](const std::string& keys) {
    return run_text(
        member("beam", "5000, 0", kZ, keys + kSimplySupported + "[load.w]\nfrom = 'A'\nto = 'B'\nintensity = 2"));
  };
  const double moment = 2 * 25e6 / 8;
  const double sag = 5 * 2 * std::pow(5000, 4) / 384 / 200000;
  const double determinant = kZIxx * kZIyy - kZIxy * kZIxy;
  const Results free = purlin("");
  CHECK(of_member(free, "stress_max") == near(moment * (100 * kZIyy + 1.5 * kZIxy) / determinant));
  CHECK(of_member(free, "deflection_max") == near(sag * kZIyy / determinant));
  const Results braced = purlin("braced = true\n");
  CHECK(of_member(braced, "stress_max") == near(moment * 100 / kZIxx));
  CHECK(of_member(braced, "deflection_max") == near(sag / kZIxx));
  check_refused(member("beam", "1, 0, 0", kZ, "braced = true"), "plane frame");
}

TEST_CASE("member strength: a skew section is stressed in a plane as it is in space") {
  const Results plane = run_text(cantilever("20, 0", kZ, "force = [0, -900]"));
  const Results space = run_text(cantilever("20, 0, 0", kZ, "force = [0, 0, -900]"));
  CHECK(of_member(plane, "von_mises_max") == near(of_member(space, "von_mises_max")));
  CHECK(plane.values.number("point.B.uy") == near(space.values.number("point.B.uz")));
}

TEST_CASE("member strength: a member with weight is judged where its force is greatest") {
  const auto hung = [](const std::string& type, const std::string& end, const std::string& rest) {
    return run_text(
        fmt::format("[points]\nA = [0, 0]\nB = [{}]\n{}[member.AB]\ntype = '{}'\narea = 10\nixx = 1000\n"
                    "material = 'm'\nweight = 100\n[support]\nA = {{ type = 'pin' }}\n"
                    "B = {{ holds = ['x'] }}\n[load.B]\nforce = [0, -200]\n{}",
                    end, kMaterial, type, rest));
  };
  CHECK(of_member(hung("cable", "0, -500", ""), "stress_max") == near(30));
  CHECK(of_member(hung("bar", "0, -500", ""), "axial_min") == near(200));
  CHECK(of_member(hung("bar", "0, 500", ""), "buckling_factor") == near(kPi * kPi * 2e8 / 250000 / 300));
  // At A the support holds 300 upwards and 187.5 sideways. A cable lies along that force, and a bar along its chord.
  CHECK(of_member(hung("cable", "300, -400", ""), "axial_max") == near(std::hypot(300, 187.5)));
  CHECK(of_member(hung("bar", "300, -400", ""), "axial_max") == near(0.8 * 300 + 0.6 * 187.5));
  const Results combined = hung("cable", "0, -500", "[combination.c]\nfactors = { self = 2, B = 1 }");
  CHECK(combined.values.number("combination.c.member.AB.stress_max") == near(40));
}

TEST_CASE("member strength: a grade's yield stress is that of the section's thickness") {
  const auto tie = [](const std::string& keys) {
    return run_text(
        fmt::format("gravity = false\n[points]\nA = [0, 0]\nB = [900, 0]\n[section.s]\n"
                    "parts = [{{ shape = 'rectangle', width = 120, height = 120 }}]\n[member.AB]\n"
                    "material = 'S355'\n{}\n{}[load.B]\nforce = [1440000, 0]",
                    keys, kSimplySupported));
  };
  // EN 10025-2: 345 MPa from 16 to 40 mm, and 295 MPa from 100 to 150 mm.
  const Results bar = tie("section = 's'");
  CHECK(of_member(bar, "safety_factor") == near(2.95));
  CHECK(of_member(bar, "yield_step.up_to") == near(150));
  CHECK(of_member(tie("section = 'HEB300'"), "yield") == near(345));
  CHECK(of_member(tie("area = 14400"), "yield") == near(295));
}

}  // namespace guldin::test
