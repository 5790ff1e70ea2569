// The table that gives each part its material or its mass.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "catalogue/materials.hpp"
#include "core/diagnostics.hpp"

namespace guldin {

// What each instance of a part, or of a sub-assembly, is made of or weighs. A known mass comes before a density.
struct Assignment {
  std::string part;
  std::optional<Material> material;
  std::optional<double> mass;
  Place place;
};

// From a CSV file with the column `part` and any of `material`, `density`, `mass`, `e`, `poisson` and `yield`.
std::vector<Assignment> read_assignments(const std::string& file, const Units& units);

}  // namespace guldin
