#include "core/units.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>
#include <map>
#include <utility>

#include "core/diagnostics.hpp"
#include "core/text.hpp"
#include "core/vector.hpp"

namespace guldin {
namespace {

// The definitions of 1959; all other US units follow from them.
constexpr double kInch = 25.4;
constexpr double kPound = 0.45359237;
constexpr double kStandardGravity = 9.80665;

constexpr double kFoot = 12 * kInch;
constexpr double kPoundForce = kPound * kStandardGravity;
constexpr double kPsi = kPoundForce / (kInch * kInch);
constexpr double kDegree = kPi / 180;
constexpr double kSecond = 31.622776601683793;  // √1000, as s² = kg·m/N = 1000 kg·mm/N
constexpr double kRpm = 2 * kPi / (60 * kSecond);
constexpr Dimension kMoment = kForce * kLength;

struct KnownUnit {
  std::string_view symbol;
  Quantity one;
  std::string_view other_names{};  // separated by spaces
};

const std::vector<KnownUnit>& known_units() {
  static const std::vector<KnownUnit> units{
      {"mm", {1, kLength}, "millimetre millimetres millimeter millimeters"},
      {"cm", {10, kLength}, "centimetre centimetres centimeter centimeters"},
      {"dm", {100, kLength}},
      {"m", {1e3, kLength}, "M metre metres meter meters"},
      {"km", {1e6, kLength}},
      {"µm", {1e-3, kLength}, "um μm micron microns"},
      {"in", {kInch, kLength}, "inch inches"},
      {"ft", {kFoot, kLength}, "foot feet"},
      {"yd", {3 * kFoot, kLength}},
      {"mil", {kInch / 1000, kLength}, "thou"},
      {"mg", {1e-6, kMass}},
      {"g", {1e-3, kMass}, "gram grams"},
      {"kg", {1, kMass}, "kilogram kilograms"},
      {"t", {1e3, kMass}, "tonne tonnes Mg"},
      {"oz", {kPound / 16, kMass}},
      {"lb", {kPound, kMass}, "lbs lbm lbmass"},
      {"slug", {kPoundForce / (kFoot / 1e3), kMass}},
      {"mN", {1e-3, kForce}},
      {"N", {1, kForce}, "newton newtons"},
      {"kN", {1e3, kForce}},
      {"MN", {1e6, kForce}},
      {"kgf", {kStandardGravity, kForce}},
      {"lbf", {kPoundForce, kForce}},
      {"kip", {1e3 * kPoundForce, kForce}, "kips"},
      {"Nmm", {1, kMoment}},
      {"Nm", {1e3, kMoment}},
      {"kNm", {1e6, kMoment}},
      {"Pa", {1e-6, kStress}},
      {"kPa", {1e-3, kStress}},
      {"MPa", {1, kStress}},
      {"GPa", {1e3, kStress}},
      {"bar", {0.1, kStress}},
      {"psi", {kPsi, kStress}},
      {"ksi", {1e3 * kPsi, kStress}},
      {"psf", {kPoundForce / (kFoot * kFoot), kStress}},
      {"mL", {1e3, kVolume}, "cc"},
      {"L", {1e6, kVolume}, "l litre litres liter liters"},
      {"deg", {kDegree, kAngle}, "° degree degrees"},
      {"rad", {1, kAngle}, "radian radians"},
      {"s", {kSecond, kTime}},
      {"rpm", {kRpm, kAngularSpeed}},
      {"Hz", {60 * kRpm, kAngularSpeed}},  // a turn each second
      {"K", {1, kTemperature}, "kelvin"},
  };
  return units;
}

const KnownUnit* known_unit(std::string_view name) {
  static const auto spellings = [] {
    std::map<std::string, const KnownUnit*, std::less<>> exact;
    for (const KnownUnit& unit : known_units()) {
      exact.emplace(unit.symbol, &unit);
      for (const std::string_view other : split(unit.other_names, ' ')) exact.emplace(other, &unit);
    }
    exact.erase("");
    return exact;
  }();
  if (const auto exact = spellings.find(name); exact != spellings.end()) return exact->second;
  if (name.size() < 2) return nullptr;  // one letter in the other case is more likely a parameter
  const std::string loose = folded(name);
  const KnownUnit* found = nullptr;
  for (const auto& [spelling, unit] : spellings) {
    if (spelling.size() != loose.size() || folded(spelling) != loose) continue;
    if (found != nullptr) return nullptr;
    found = unit;
  }
  return found;
}

std::string raised(const std::string& symbol, double exponent) {
  constexpr std::array<std::string_view, 10> kSuperscripts{"⁰", "", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};
  if (exponent > 9 || exponent != std::floor(exponent)) return fmt::format("{}^{:g}", symbol, exponent);
  return symbol + std::string(kSuperscripts[static_cast<std::size_t>(exponent)]);
}

}  // namespace

std::string describe(const Dimension& dimension) {
  constexpr std::array<std::pair<Dimension, std::string_view>, 15> kNames{{
      {kNumber, "a pure number"},
      {kLength, "a length"},
      {kArea, "an area"},
      {kVolume, "a volume"},
      {kAreaMoment, "a second moment of area"},
      {kMass, "a mass"},
      {kDensity, "a density"},
      {kMassMoment, "a moment of inertia"},
      {kForce, "a force"},
      {kMoment, "a moment"},
      {kStress, "a stress"},
      {kAngle, "an angle"},
      {kAcceleration, "an acceleration"},
      {kAngularSpeed, "an angular speed"},
      {kTemperature, "a change of temperature"},
  }};
  for (const auto& [known, name] : kNames) {
    if (known == dimension) return std::string(name);
  }
  return "a quantity in " + Units{}.symbol(dimension);
}

std::optional<Quantity> find_unit(std::string_view name) {
  const KnownUnit* unit = known_unit(name);
  return unit != nullptr ? std::optional(unit->one) : std::nullopt;
}

std::vector<std::string> unit_names() {
  std::vector<std::string> names;
  for (const KnownUnit& unit : known_units()) names.emplace_back(unit.symbol);
  return names;
}

Unit unit_of(std::string_view name, const Dimension& dimension) {
  const KnownUnit* unit = known_unit(trimmed(name));
  if (unit != nullptr && unit->one.dimension == dimension) return {std::string(unit->symbol), unit->one.value};
  std::vector<std::string> fitting;
  for (const KnownUnit& known : known_units()) {
    if (known.one.dimension == dimension) fitting.emplace_back(known.symbol);
  }
  throw Refusal("unknown-unit", fmt::format("'{}' is not a unit for {}; those are {}", name, describe(dimension),
                                            listed(fitting, fitting.size())));
}

double Units::size(const Dimension& dimension) const {
  if (dimension == kAngularSpeed) return kRpm;
  return std::pow(length.size, dimension.length) * std::pow(mass.size, dimension.mass) *
         std::pow(force.size, dimension.force) * std::pow(kDegree, dimension.angle);
}

std::string Units::symbol(const Dimension& dimension) const {
  if (dimension == kAngularSpeed) return "rpm";
  const std::array<std::pair<std::string, double>, 5> factors{{{force.symbol, dimension.force},
                                                               {mass.symbol, dimension.mass},
                                                               {length.symbol, dimension.length},
                                                               {"deg", dimension.angle},
                                                               {"K", dimension.temperature}}};
  std::string above;
  std::string below;
  for (const auto& [name, exponent] : factors) {
    if (exponent > 0) above += (above.empty() ? "" : "·") + raised(name, exponent);
    if (exponent < 0) below += "/" + raised(name, -exponent);
  }
  return (above.empty() && !below.empty() ? "1" : above) + below;
}

}  // namespace guldin
