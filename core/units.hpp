// Dimensions, quantities and units. The engine's own units are mm, kg, N and radians.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace guldin {

// Force stands in for time (s² is kg·m/N), so that results in mm, kg and N need no conversion.
// Powers may be fractions: those of a second are halves.
struct Dimension {
  double length = 0;
  double mass = 0;
  double force = 0;
  double angle = 0;
  double temperature = 0;  // only differences, in K

  friend constexpr bool operator==(const Dimension&, const Dimension&) = default;
};

constexpr Dimension operator*(const Dimension& a, const Dimension& b) {
  return {a.length + b.length, a.mass + b.mass, a.force + b.force, a.angle + b.angle, a.temperature + b.temperature};
}
constexpr Dimension power(const Dimension& a, double n) {
  return {n * a.length, n * a.mass, n * a.force, n * a.angle, n * a.temperature};
}
constexpr Dimension operator/(const Dimension& a, const Dimension& b) { return a * power(b, -1); }

inline constexpr Dimension kNumber{};
inline constexpr Dimension kLength{.length = 1};
inline constexpr Dimension kMass{.mass = 1};
inline constexpr Dimension kForce{.force = 1};
inline constexpr Dimension kAngle{.angle = 1};
inline constexpr Dimension kTemperature{.temperature = 1};
inline constexpr Dimension kArea = power(kLength, 2);
inline constexpr Dimension kVolume = power(kLength, 3);
inline constexpr Dimension kAreaMoment = power(kLength, 4);
inline constexpr Dimension kMassMoment = kMass * kArea;
inline constexpr Dimension kDensity = kMass / kVolume;
inline constexpr Dimension kStress = kForce / kArea;
inline constexpr Dimension kAcceleration = kForce / kMass;
inline constexpr Dimension kTime = power(kLength / kAcceleration, 0.5);
inline constexpr Dimension kAngularSpeed = kAngle / kTime;
inline constexpr Dimension kExpansion = kNumber / kTemperature;

// For messages: "a length", "a density", "a quantity in kg·mm".
std::string describe(const Dimension& dimension);

struct Quantity {
  double value = 0;  // in the engine's units
  Dimension dimension;
};

// One of the unit with this symbol or name ("kN", "inches"). Letter case matters only where it tells units apart.
std::optional<Quantity> find_unit(std::string_view name);
std::vector<std::string> unit_names();

struct Unit {
  std::string symbol;
  double size = 1;  // in the engine's units
};

// Refuses a name that is no unit of `dimension`, and lists those that are.
Unit unit_of(std::string_view name, const Dimension& dimension);

// The units in which results are given and bare numbers are read. Angles are always degrees, angular
// speeds rpm, and temperatures K.
struct Units {
  Unit length{"mm"};
  Unit force{"N"};
  Unit mass{"kg"};

  // The size of the derived unit, in the engine's units.
  [[nodiscard]] double size(const Dimension& dimension) const;
  // "mm⁴", "kg·mm²", "N/mm²"; empty for a pure number.
  [[nodiscard]] std::string symbol(const Dimension& dimension) const;
  [[nodiscard]] double express(const Quantity& quantity) const { return quantity.value / size(quantity.dimension); }
};

}  // namespace guldin
