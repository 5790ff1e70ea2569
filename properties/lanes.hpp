// Eight doubles that are worked on at once. Each lane gets the digits that scalar code would give.
#pragma once

#include <algorithm>
#include <cstdint>
#include <cstring>

#include "core/vector.hpp"

// Compiles a function, with all that it calls, for each vector width; the loader picks the one for the processor.
#if defined(__x86_64__) && !defined(__clang__) && !defined(__SANITIZE_THREAD__)
#define GULDIN_VECTORISED __attribute__((target_clones("avx512f", "avx2", "default"), flatten))
#else
#define GULDIN_VECTORISED
#endif

namespace guldin {

inline constexpr int kLanes = 8;

struct alignas(64) Lanes {
  using Raw = double __attribute__((vector_size(64)));
  Raw raw;

  Lanes() = default;
  Lanes(double all) : raw{all, all, all, all, all, all, all, all} {}
  explicit Lanes(const Raw& values) : raw(values) {}
  static Lanes load(const double* values) {
    Lanes lanes;
    std::memcpy(&lanes.raw, values, sizeof(Raw));
    return lanes;
  }
  [[nodiscard]] double operator[](int lane) const { return raw[lane]; }
};

inline Lanes operator+(const Lanes& a, const Lanes& b) { return Lanes(a.raw + b.raw); }
inline Lanes operator-(const Lanes& a, const Lanes& b) { return Lanes(a.raw - b.raw); }
inline Lanes operator-(const Lanes& a) { return Lanes(-a.raw); }
inline Lanes operator*(const Lanes& a, const Lanes& b) { return Lanes(a.raw * b.raw); }
inline Lanes operator/(const Lanes& a, const Lanes& b) { return Lanes(a.raw / b.raw); }
inline void operator+=(Lanes& a, const Lanes& b) { a.raw += b.raw; }

inline Lanes square_root(const Lanes& a) {
  Lanes result = a;
  for (int i = 0; i < kLanes; ++i) result.raw[i] = std::sqrt(a.raw[i]);
  return result;
}

inline Lanes magnitude(const Lanes& a) {
  using Bits = std::int64_t __attribute__((vector_size(64)));
  return Lanes(reinterpret_cast<Lanes::Raw>(reinterpret_cast<Bits>(a.raw) & INT64_MAX));
}

inline double total(const Lanes& a) { return ((a[0] + a[4]) + (a[2] + a[6])) + ((a[1] + a[5]) + (a[3] + a[7])); }

inline double greatest(const Lanes& a) {
  return std::max(std::max(std::max(a[0], a[4]), std::max(a[2], a[6])),
                  std::max(std::max(a[1], a[5]), std::max(a[3], a[7])));
}

struct SineCosine {
  Lanes sine;
  Lanes cosine;
};

// Good to a few units in the last place for angles of up to some thousand turns.
inline SineCosine sine_cosine(const Lanes& angle) {
  constexpr double kRounder = 6755399441055744.0;  // 1.5·2⁵²: adding it rounds to a whole number
  constexpr double kPiHigh = 3.1415926218032837;   // 26 bits, so that whole multiples are exact
  constexpr double kPiLow = 3.178650954705639e-08;
  const Lanes half_turns = (angle * (1 / kPi) + kRounder) - kRounder;
  const Lanes odd = half_turns - 2 * ((half_turns * 0.5 + kRounder) - kRounder);
  const Lanes sign = 1 - 2 * odd * odd;
  const Lanes x = (angle - half_turns * kPiHigh) - half_turns * kPiLow;
  const Lanes square = x * x;
  // Taylor's series, which on |x| ≤ π/2 is exact to round-off with these terms.
  constexpr int kTerms = 11;
  constexpr auto kInverseFactorial = [] {
    std::array<double, 2 * std::size_t{kTerms}> inverse{1};
    for (int n = 1; n < 2 * kTerms; ++n) inverse[n] = inverse[n - 1] / n;
    return inverse;
  }();
  Lanes sine = 0;
  Lanes cosine = 0;
#pragma GCC unroll 11
  for (int n = 2 * kTerms - 2; n >= 0; n -= 2) {
    sine = kInverseFactorial[n + 1] - square * sine;
    cosine = kInverseFactorial[n] - square * cosine;
  }
  return {sign * x * sine, sign * cosine};
}

// Eight points or vectors.
struct Lanes3 {
  Lanes x;
  Lanes y;
  Lanes z;

  Lanes3() = default;
  Lanes3(const Lanes& x, const Lanes& y, const Lanes& z) : x(x), y(y), z(z) {}
  Lanes3(const Vec3& all) : x(all.x), y(all.y), z(all.z) {}
  void set(int lane, const Vec3& value) {
    x.raw[lane] = value.x;
    y.raw[lane] = value.y;
    z.raw[lane] = value.z;
  }
};

inline Lanes3 operator+(const Lanes3& a, const Lanes3& b) { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
inline Lanes3 operator-(const Lanes3& a, const Lanes3& b) { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
inline Lanes3 operator*(const Lanes& s, const Lanes3& a) { return {s * a.x, s * a.y, s * a.z}; }
inline void operator+=(Lanes3& a, const Lanes3& b) { a = a + b; }
inline Lanes dot(const Lanes3& a, const Lanes3& b) { return a.x * b.x + a.y * b.y + a.z * b.z; }
inline Lanes3 cross(const Lanes3& a, const Lanes3& b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline Lanes norm(const Lanes3& a) { return square_root(dot(a, a)); }
inline Vec3 total(const Lanes3& a) { return {total(a.x), total(a.y), total(a.z)}; }

}  // namespace guldin
