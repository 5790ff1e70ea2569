// Materials, and the built-in ones.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/units.hpp"

namespace guldin {

// A standard's least yield stress for thicknesses over `over`, up to and including `up_to`.
struct YieldStep {
  double over = 0;
  double up_to = 0;
  double yield = 0;

  friend bool operator==(const YieldStep&, const YieldStep&) = default;
};

struct Material {
  std::string name;  // empty if only a density was given
  std::optional<double> density{};
  std::optional<double> e{};  // Young's modulus
  std::optional<double> poisson{};
  // Where there are `yield_steps`, this is only the first step's. Take strengths from yield_of() in
  // study/parts/yield.hpp.
  std::optional<double> yield{};
  std::string description{};
  std::vector<std::string> aliases{};
  std::vector<YieldStep> yield_steps{};  // by rising thickness; none if `yield` holds for any thickness
  std::optional<double> expansion{};     // the strain for each K
  bool isotropic = true;                 // false for wood, whose figures hold along the grain only
};

constexpr std::string_view kPoissonsRule = "Poisson's ratio lies above −1, and is at most 0.5";
constexpr bool is_poissons_ratio(double ratio) { return ratio > -1 && ratio <= 0.5; }

// No solid comes near the limit, but a figure in µm/m or mm/m that lacks its unit passes it.
constexpr std::string_view kExpansionRule =
    "an expansion is the strain for each K, such as 12e-6 for steel, and at most 0.002";
constexpr bool is_expansion(double strain) { return strain >= -2e-3 && strain <= 2e-3; }

std::span<const Material> built_in_materials();

// Both ignore letter case, spaces and hyphens. For an unknown name the first gives null, and the second refuses and
// suggests the nearest.
const Material* find_material(std::string_view name);
const Material& material_named(std::string_view name);

}  // namespace guldin
