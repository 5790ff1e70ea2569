// Numbers as people read them.
#pragma once

#include <string>

#include "core/units.hpp"
#include "report/document.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {

// To so many significant digits, without trailing zeros. Below 1e9 whole numbers keep all their digits.
std::string rounded_text(double value, int digits);

// Shows the values of results in the chosen units.
class NumberStyle {
 public:
  NumberStyle(Units units, int digits) : units_(std::move(units)), digits_(digits) {}

  // Without its unit; "—" for NaN. A value below `noise` shows as 0.
  [[nodiscard]] Cell cell(const Quantity& quantity, double noise = 0) const;
  // With the extra digits that show a far place as finely as a near one on a body of this size.
  [[nodiscard]] Cell coordinate(double value, double size, double noise) const;
  // "(10, 0, 2.5)"
  [[nodiscard]] std::string point(const Vec3& point, double size) const;
  [[nodiscard]] std::string point(Vec2 point, double size) const;
  [[nodiscard]] std::string direction(const Vec3& direction) const;
  // "12.5 mm"
  [[nodiscard]] std::string with_unit(const Quantity& quantity) const;
  // "8356.11 cm⁴", where another unit of the same system reads better; else nothing.
  [[nodiscard]] std::string friendlier(const Quantity& quantity) const;
  // In kg/m³, or in lb/in³ beside US units.
  [[nodiscard]] Unit density_unit() const;
  // The unit in which people read a density or a mass per length, whatever the others are; else nothing.
  [[nodiscard]] std::optional<Unit> customary_unit(const Dimension& dimension) const;
  // MPa, or ksi beside US units.
  [[nodiscard]] Unit stress_unit() const;
  // "Area (mm²)"
  [[nodiscard]] Column column(const std::string& title, const Dimension& dimension) const;
  // With its symbol, its unit if it has one, and its meaning.
  [[nodiscard]] Column column(const ResultSpec& spec) const;

  [[nodiscard]] const Units& units() const { return units_; }
  [[nodiscard]] int digits() const { return digits_; }

 private:
  [[nodiscard]] bool metric() const;

  Units units_;
  int digits_;
};

}  // namespace guldin
