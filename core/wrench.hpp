#pragma once

#include "core/vector.hpp"

namespace guldin {

// A force, and a moment about a point that is stated beside it.
struct Wrench {
  Vec3 force;
  Vec3 moment;

  friend bool operator==(const Wrench&, const Wrench&) = default;
};

inline Wrench operator+(const Wrench& a, const Wrench& b) { return {a.force + b.force, a.moment + b.moment}; }
inline Wrench operator-(const Wrench& a, const Wrench& b) { return {a.force - b.force, a.moment - b.moment}; }
inline Wrench operator*(double s, const Wrench& a) { return {s * a.force, s * a.moment}; }
inline Wrench& operator+=(Wrench& a, const Wrench& b) { return a = a + b; }

// The same action, with its moment about `to` in place of `from`.
inline Wrench moved(const Wrench& wrench, const Vec3& from, const Vec3& to) {
  return {wrench.force, wrench.moment + cross(from - to, wrench.force)};
}

}  // namespace guldin
