// Studies of point masses that can be moved, turned and scaled as a whole, with their gravity.
#pragma once

#include <fmt/core.h>

#include <random>
#include <string>
#include <vector>

#include "core/shapes/wire.hpp"
#include "tests/study/study_support.hpp"

namespace guldin::test {

inline constexpr double kFreeFall = 9.80665;

class Dice {
 public:
  explicit Dice(unsigned seed) : engine_(seed) {}

  double between(double low, double high) { return std::uniform_real_distribution<double>(low, high)(engine_); }
  Vec3 within(double reach) { return {between(-reach, reach), between(-reach, reach), between(-reach, reach)}; }
  // A turn, a scale and a shift.
  Placement similarity() {
    const Frame frame = frame_about({}, unit(within(1)));
    return {between(0.1, 10) * Mat3{{frame.x, frame.y, frame.normal()}}, within(5000)};
  }

 private:
  std::mt19937 engine_;
};

inline std::string toml_point(const Vec3& p) { return fmt::format("[{}, {}, {}]", p.x, p.y, p.z); }

inline std::string toml_points(const std::vector<Vec3>& points, const Placement& placement = {}) {
  std::string text;
  for (const Vec3& point : points) text += (text.empty() ? "" : ", ") + toml_point(placement(point));
  return "[" + text + "]";
}

inline std::string bead(const Vec3& at, double mass) {
  return fmt::format("{{ shape = 'point', at = {}, mass = {} }}", toml_point(at), mass);
}

// The head of a study with 100 kg at this point.
inline std::string hundred_kg_at(const Vec3& centre, const Placement& placement = {}) {
  return fmt::format("gravity = {}\nmass.m.parts = [{}]\n",
                     toml_point(kFreeFall * unit(placement.linear * Vec3{0, 0, -1})), bead(placement(centre), 100));
}

inline Vec3 vector_at(const Results& results, const std::string& path) {
  return {results.values.number(path + ".0"), results.values.number(path + ".1"), results.values.number(path + ".2")};
}

inline bool is_true_at(const Results& results, const std::string& path) {
  return std::get<bool>(results.values.find(path)->content());
}

}  // namespace guldin::test
