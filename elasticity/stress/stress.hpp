// The stress at a point. Tension is positive.
#pragma once

#include <algorithm>
#include <array>

#include "core/vector.hpp"

namespace guldin::elasticity {

struct Stress {
  double xx = 0;
  double yy = 0;
  double zz = 0;
  double xy = 0;
  double xz = 0;
  double yz = 0;

  [[nodiscard]] double mean() const { return (xx + yy + zz) / 3; }
  [[nodiscard]] double von_mises_squared() const {
    return ((xx - yy) * (xx - yy) + (yy - zz) * (yy - zz) + (zz - xx) * (zz - xx)) / 2 +
           3 * (xy * xy + xz * xz + yz * yz);
  }
  [[nodiscard]] double von_mises() const { return std::sqrt(von_mises_squared()); }
  // No principal stress is greater in size.
  [[nodiscard]] double bound() const { return std::abs(mean()) + 2 * von_mises() / 3; }
  [[nodiscard]] Vec3 traction(const Vec3& n) const {
    return {xx * n.x + xy * n.y + xz * n.z, xy * n.x + yy * n.y + yz * n.z, xz * n.x + yz * n.y + zz * n.z};
  }
  // The least and the greatest, from the Lode angle.
  [[nodiscard]] std::array<double, 2> principal() const {
    const double middle = mean();
    const double radius = 2 * von_mises() / 3;
    if (radius == 0) return {middle, middle};
    const Mat3 deviator{{Vec3{xx - middle, xy, xz}, Vec3{xy, yy - middle, yz}, Vec3{xz, yz, zz - middle}}};
    const double angle = std::acos(std::clamp(4 * determinant(1 / radius * deviator), -1.0, 1.0)) / 3;
    return {middle + radius * std::cos(angle + 2 * kPi / 3), middle + radius * std::cos(angle)};
  }
};

inline Stress operator+(const Stress& a, const Stress& b) {
  return {a.xx + b.xx, a.yy + b.yy, a.zz + b.zz, a.xy + b.xy, a.xz + b.xz, a.yz + b.yz};
}
inline Stress operator*(double s, const Stress& a) {
  return {s * a.xx, s * a.yy, s * a.zz, s * a.xy, s * a.xz, s * a.yz};
}
inline Stress operator-(const Stress& a, const Stress& b) { return a + -1 * b; }
inline Stress& operator+=(Stress& a, const Stress& b) { return a = a + b; }

// Estimates of the size of a stress's error.
struct StressError {
  double von_mises = 0;
  double any = 0;  // of any component or principal stress
};

}  // namespace guldin::elasticity
