// Points, matrices and frames. They are plain aggregates so that Eigen stays out of the headers.
// Throughout the engine lengths are mm, masses kg, forces N and angles radians.
#pragma once

#include <array>
#include <cmath>
#include <limits>

namespace guldin {

inline constexpr double kPi = 3.141592653589793238462643383279502884;
inline constexpr double kInfinity = std::numeric_limits<double>::infinity();

struct Vec2 {
  double x = 0;
  double y = 0;

  friend bool operator==(const Vec2&, const Vec2&) = default;
};

inline Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
inline Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
inline Vec2 operator-(Vec2 a) { return {-a.x, -a.y}; }
inline Vec2 operator*(double s, Vec2 a) { return {s * a.x, s * a.y}; }
inline Vec2 operator/(Vec2 a, double s) { return {a.x / s, a.y / s}; }
inline Vec2& operator+=(Vec2& a, Vec2 b) { return a = a + b; }
inline double dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }
inline double cross(Vec2 a, Vec2 b) { return a.x * b.y - a.y * b.x; }
inline double norm(Vec2 a) { return std::sqrt(dot(a, a)); }
inline Vec2 unit(Vec2 a) { return a / norm(a); }
// Turned a quarter counter-clockwise.
inline Vec2 perpendicular(Vec2 a) { return {-a.y, a.x}; }

struct Vec3 {
  double x = 0;
  double y = 0;
  double z = 0;

  [[nodiscard]] double operator[](int i) const { return i == 0 ? x : (i == 1 ? y : z); }
  double& operator[](int i) { return i == 0 ? x : (i == 1 ? y : z); }
  friend bool operator==(const Vec3&, const Vec3&) = default;
};

inline Vec3 operator+(const Vec3& a, const Vec3& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Vec3 operator-(const Vec3& a, const Vec3& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Vec3 operator-(const Vec3& a) { return {-a.x, -a.y, -a.z}; }
inline Vec3 operator*(double s, const Vec3& a) { return {s * a.x, s * a.y, s * a.z}; }
inline Vec3 operator/(const Vec3& a, double s) { return {a.x / s, a.y / s, a.z / s}; }
inline Vec3& operator+=(Vec3& a, const Vec3& b) { return a = a + b; }
inline double dot(const Vec3& a, const Vec3& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline Vec3 cross(const Vec3& a, const Vec3& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double norm(const Vec3& a) { return std::sqrt(dot(a, a)); }
inline Vec3 unit(const Vec3& a) { return a / norm(a); }

struct Mat3 {
  std::array<Vec3, 3> rows{};

  static Mat3 identity() { return {{Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}}}; }
  [[nodiscard]] const Vec3& operator[](int row) const { return rows[row]; }
  Vec3& operator[](int row) { return rows[row]; }
  friend bool operator==(const Mat3&, const Mat3&) = default;
};

inline Mat3 operator+(const Mat3& a, const Mat3& b) { return {{a[0] + b[0], a[1] + b[1], a[2] + b[2]}}; }
inline Mat3 operator-(const Mat3& a, const Mat3& b) { return {{a[0] - b[0], a[1] - b[1], a[2] - b[2]}}; }
inline Mat3 operator*(double s, const Mat3& a) { return {{s * a[0], s * a[1], s * a[2]}}; }
inline Vec3 operator*(const Mat3& a, const Vec3& v) { return {dot(a[0], v), dot(a[1], v), dot(a[2], v)}; }
inline Mat3 transposed(const Mat3& a) {
  return {{Vec3{a[0].x, a[1].x, a[2].x}, Vec3{a[0].y, a[1].y, a[2].y}, Vec3{a[0].z, a[1].z, a[2].z}}};
}
inline Mat3 operator*(const Mat3& a, const Mat3& b) {
  const Mat3 columns = transposed(b);
  return {{columns * a[0], columns * a[1], columns * a[2]}};
}
inline Mat3 outer(const Vec3& a, const Vec3& b) { return {{a.x * b, a.y * b, a.z * b}}; }
inline double trace(const Mat3& a) { return a[0].x + a[1].y + a[2].z; }
inline double determinant(const Mat3& a) { return dot(a[0], cross(a[1], a[2])); }

// A rigid motion, possibly with a mirror or a uniform scale: p ↦ linear·p + shift.
struct Placement {
  Mat3 linear = Mat3::identity();
  Vec3 shift;

  [[nodiscard]] Vec3 operator()(const Vec3& p) const { return linear * p + shift; }
  [[nodiscard]] double scale() const { return norm(linear[0]); }
};

// `inner` first, then `outer`.
inline Placement operator*(const Placement& outer, const Placement& inner) {
  return {outer.linear * inner.linear, outer(inner.shift)};
}

inline Placement inverse_of(const Placement& placement) {
  const Mat3 linear = (1 / dot(placement.linear[0], placement.linear[0])) * transposed(placement.linear);
  return {linear, -(linear * placement.shift)};
}

struct Plane {
  Vec3 origin;
  Vec3 normal{0, 0, 1};  // of unit length
};

// Right-handed unit axes in a plane of the model.
struct Frame {
  Vec3 origin;
  Vec3 x{1, 0, 0};
  Vec3 y{0, 1, 0};

  [[nodiscard]] Vec3 normal() const { return cross(x, y); }
  [[nodiscard]] Vec2 flatten(const Vec3& p) const { return {dot(p - origin, x), dot(p - origin, y)}; }
  [[nodiscard]] Vec3 lift(Vec2 p) const { return origin + p.x * x + p.y * y; }
};

// An axis-aligned box; empty until it takes in a point.
struct Box3 {
  Vec3 low{kInfinity, kInfinity, kInfinity};
  Vec3 high{-kInfinity, -kInfinity, -kInfinity};

  void add(const Vec3& p) { add(Box3{p, p}); }
  void add(const Box3& other) {
    for (int i = 0; i < 3; ++i) {
      if (other.low[i] < low[i]) low[i] = other.low[i];
      if (other.high[i] > high[i]) high[i] = other.high[i];
    }
  }
  [[nodiscard]] bool empty() const { return low.x > high.x; }
  [[nodiscard]] Vec3 size() const { return high - low; }
};

}  // namespace guldin
