#include "report/numbers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace guldin {
namespace {

constexpr double kRoundOff = 1e-9;

// `size` is the quantity's magnitude in the engine's units.
Unit friendly_metric_unit(const Dimension& dimension, double size) {
  if (dimension == kArea && size >= 100) return size < 1e6 ? Unit{"cm²", 1e2} : Unit{"m²", 1e6};
  if (dimension == kVolume && size >= 100) return size < 1e8 ? Unit{"cm³", 1e3} : Unit{"m³", 1e9};
  if (dimension == kAreaMoment && size >= 1e3) return size < 1e11 ? Unit{"cm⁴", 1e4} : Unit{"m⁴", 1e12};
  if (dimension == kMassMoment) return {"kg·m²", 1e6};
  if (dimension == kForce * kArea && size >= 1e7) return {"kN·m²", 1e9};
  if (dimension == kForce * kLength && size >= 1e3) return size < 1e6 ? Unit{"N·m", 1e3} : Unit{"kN·m", 1e6};
  if (dimension == kMass && size < 1) return {"g", 1e-3};
  if (dimension == kMass && size >= 1e4) return {"t", 1e3};
  return {};
}

}  // namespace

std::string rounded_text(double value, int digits) {
  if (std::isnan(value)) return "—";
  if (std::isinf(value)) return value > 0 ? "∞" : "−∞";
  if (value == 0) return "0";
  const double size = std::abs(value);
  if (size < 1e9 && size >= std::pow(10, digits) - 0.5) return fmt::format("{:.0f}", value);
  return fmt::format("{:.{}g}", value, std::clamp(digits, 1, 15));
}

Cell NumberStyle::cell(const Quantity& quantity, double noise) const {
  if (!std::isfinite(quantity.value)) return {rounded_text(quantity.value, digits_)};
  const double number = units_.express(quantity);
  return {rounded_text(std::abs(quantity.value) < noise ? 0 : number, digits_), number};
}

Cell NumberStyle::coordinate(double value, double size, double noise) const {
  const double remoteness = std::abs(value) / size;
  const int extra = remoteness > 10 ? static_cast<int>(std::min(std::log10(remoteness), 9.0)) : 0;
  return NumberStyle(units_, digits_ + extra).cell({value, kLength}, noise);
}

std::string NumberStyle::point(const Vec3& point, double size) const {
  const auto text = [&](int i) { return coordinate(point[i], size, kRoundOff * size).text; };
  return fmt::format("({}, {}, {})", text(0), text(1), text(2));
}

std::string NumberStyle::point(Vec2 point, double size) const {
  const auto text = [&](double value) { return coordinate(value, size, std::pow(10, -digits_) * size).text; };
  return fmt::format("({}, {})", text(point.x), text(point.y));
}

std::string NumberStyle::direction(const Vec3& direction) const {
  const double scale = std::pow(10, digits_);
  const auto text = [&](int i) { return rounded_text(std::round(direction[i] * scale) / scale, digits_); };
  return fmt::format("({}, {}, {})", text(0), text(1), text(2));
}

std::string NumberStyle::with_unit(const Quantity& quantity) const {
  return cell(quantity).text + " " + units_.symbol(quantity.dimension);
}

bool NumberStyle::metric() const { return units_.length.symbol.ends_with('m'); }

Unit NumberStyle::density_unit() const {
  if (units_.mass.symbol.ends_with('g') || units_.mass.symbol == "t") return {"kg/m³", 1e-9};
  return {"lb/in³", unit_of("lb", kMass).size / std::pow(unit_of("in", kLength).size, 3)};
}

std::optional<Unit> NumberStyle::customary_unit(const Dimension& dimension) const {
  if (dimension == kDensity) return density_unit();
  if (dimension != kMass / kLength) return std::nullopt;
  if (metric()) return Unit{"kg/m", 1e-3};
  return Unit{"lb/ft", unit_of("lb", kMass).size / unit_of("ft", kLength).size};
}

Unit NumberStyle::stress_unit() const { return metric() ? Unit{"MPa", 1} : Unit{"ksi", unit_of("ksi", kStress).size}; }

std::string NumberStyle::friendlier(const Quantity& quantity) const {
  Unit unit;
  if (metric()) unit = friendly_metric_unit(quantity.dimension, std::abs(quantity.value));
  unit = customary_unit(quantity.dimension).value_or(unit);
  if (quantity.dimension == kStress) unit = stress_unit();
  if (unit.symbol.empty() || unit.symbol == units_.symbol(quantity.dimension) || std::isnan(quantity.value)) return "";
  return rounded_text(quantity.value / unit.size, digits_) + " " + unit.symbol;
}

Column NumberStyle::column(const std::string& title, const Dimension& dimension) const {
  return {fmt::format("{} ({})", title, units_.symbol(dimension)), true};
}

Column NumberStyle::column(const ResultSpec& spec) const {
  const std::string symbol(spec.symbol);
  return {spec.dimension == kNumber ? symbol : column(symbol, spec.dimension).title, true, std::string(spec.meaning)};
}

}  // namespace guldin
