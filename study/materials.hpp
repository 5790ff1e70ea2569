// The built-in materials, and the table that gives each part its own.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/units.hpp"

namespace guldin {

struct Material {
  std::string name;  // empty if only a density was given
  std::optional<double> density{};
  std::optional<double> e{};  // Young's modulus
  std::optional<double> poisson{};
  std::optional<double> yield{};  // of a named grade only
  std::string description{};
  std::vector<std::string> aliases{};
};

constexpr std::string_view kPoissonsRule = "Poisson's ratio lies above −1, and is at most 0.5";
constexpr bool is_poissons_ratio(double ratio) { return ratio > -1 && ratio <= 0.5; }

std::span<const Material> built_in_materials();

// Ignores letter case, spaces and hyphens. Refuses an unknown name, and suggests the nearest.
const Material& material_named(std::string_view name);

// What each instance of a part, or of a sub-assembly, is made of or weighs. A known mass comes before a density.
struct Assignment {
  std::string part;
  std::optional<Material> material;
  std::optional<double> mass;
  Place place;
};

// From a CSV file with the column `part` and any of `density`, `material` and `mass`.
std::vector<Assignment> read_assignments(const std::string& file, const Units& units);

}  // namespace guldin
