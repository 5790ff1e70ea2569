// Random structures give the same forces in any units, and wherever they stand.
#include <fmt/core.h>

#include <random>

#include "tests/study/study_support.hpp"

namespace guldin::test {
namespace {

constexpr int kPoints = 7;

// How the same structure is written down.
struct Writing {
  bool plane = true;
  bool metres = false;
  Placement motion{};

  [[nodiscard]] double length(double value, int power = 1) const { return value / std::pow(metres ? 1000 : 1, power); }
  [[nodiscard]] std::string list(const Vec3& v) const {
    return plane ? fmt::format("[{}, {}]", v.x, v.y) : fmt::format("[{}, {}, {}]", v.x, v.y, v.z);
  }
  [[nodiscard]] std::string point(const Vec3& p) const { return list(length(1) * motion(p)); }
  [[nodiscard]] std::string vector(const Vec3& v) const { return list(motion.linear * v); }
};

// A bent chain of beams, fixed at one end and on a slanted roller at the other, with bars and cables across it.
std::string random_study(unsigned seed, const Writing& w) {
  std::mt19937 random(seed);
  const auto number = [&random] { return static_cast<double>(random() % 2001) - 1000.5; };
  const auto vector = [&] { return Vec3{number(), number(), w.plane ? 0 : number()}; };
  std::string text =
      fmt::format("units.length = '{}'\ngravity = {}\n[points]\n", w.metres ? "m" : "mm", w.vector(0.01 * vector()));
  std::vector<Vec3> points;
  for (int i = 0; i < kPoints; ++i) {
    points.push_back(vector() + Vec3{2500.0 * i, 0, 0});
    text += fmt::format("P{} = {}\n", i, w.point(points.back()));
  }
  for (int i = 1; i < kPoints; ++i) {
    const Vec3 step = points[i] - points[i - 1];
    const std::string make =
        fmt::format("material = 'steel'\nweight = true\narea = {}\n", w.length(2000 + number(), 2));
    text += fmt::format("[member.P{}P{}]\ntype = 'beam'\n{}ixx = {}\niyy = {}\nj = {}\nup = {}\n", i - 1, i, make,
                        w.length(8e6, 4), w.length(3e6, 4), w.length(5e6, 4), w.vector({0, 1, 0}));
    if (i > 1) text += fmt::format("[member.P{}P{}]\ntype = '{}'\n{}", i - 2, i, i % 2 == 0 ? "bar" : "cable", make);
    text += fmt::format("[load.F{}]\nat = {}\nforce = {}\n", i, w.point(points[i] - 0.3 * step), w.vector(vector()));
    text += fmt::format("[load.w{0}]\nfrom = 'P{0}'\nto = {1}\nintensity = [{2}, {3}]\ndirection = {4}\n", i,
                        w.point(points[i] - 0.8 * step), w.length(0.5, -1), w.length(-0.2, -1), w.vector(vector()));
  }
  return text + fmt::format("[support]\nP0.type = 'fixed'\nP{} = {{ type = 'roller', normal = {} }}\n", kPoints - 1,
                            w.vector(vector()));
}

Vec3 vector_of(const Value& values, const std::string& prefix, bool plane) {
  return {values.number(prefix + "x"), values.number(prefix + "y"), plane ? 0 : values.number(prefix + "z")};
}

void check_alike(unsigned seed, const Writing& writing) {
  const Value plain = run_text(random_study(seed, {writing.plane})).values;
  const Value other = run_text(random_study(seed, writing)).values;
  for (const char* prefix : {"support.P0.f", "support.P6.f", "point.P3.u"}) {
    const Vec3 expected = writing.motion.linear * vector_of(plain, prefix, writing.plane);
    CHECK(norm(vector_of(other, prefix, writing.plane) - expected) < 1e-9 * norm(expected));
  }
  for (int i = 2; i < kPoints; ++i) {
    const std::string tie = fmt::format("member.P{}P{}.axial", i - 2, i);
    CHECK(other.number(tie) == near(plain.number(tie), 1e-9, 1000));
    const std::string beam = fmt::format("member.P{}P{}.shear_max", i - 1, i);
    CHECK(other.number(beam) == near(plain.number(beam), 1e-9));
  }
}

Mat3 turn_about(const Vec3& axis, double angle) {
  const Mat3 skew{{Vec3{0, -axis.z, axis.y}, Vec3{axis.z, 0, -axis.x}, Vec3{-axis.y, axis.x, 0}}};
  return Mat3::identity() + std::sin(angle) * skew + (1 - std::cos(angle)) * (skew * skew);
}

TEST_CASE("random frames give the same results in millimetres and metres, and after a rigid motion") {
  for (unsigned seed = 1; seed <= 20; ++seed) {
    CAPTURE(seed);
    const bool plane = seed % 2 == 0;
    const Vec3 axis = plane ? Vec3{0, 0, 1} : unit(Vec3{1, std::sin(seed), std::cos(3 * seed)});
    check_alike(seed, {plane, true});
    check_alike(seed, {plane, false, {turn_about(axis, seed), {3e4, -7e3, plane ? 0 : 5e3}}});
  }
}

}  // namespace
}  // namespace guldin::test
