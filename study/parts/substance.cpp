#include "study/parts/substance.hpp"

#include <fmt/core.h>

#include <vector>

#include "core/text.hpp"
#include "study/parts/warnings.hpp"

namespace guldin {

Substance substance_of(const Material& material, DensitySource source) {
  return {material.density, material.name, material.density ? source : DensitySource::none};
}

void DensityCheck::add(const std::string& part, const Substance& substance) {
  constexpr double kOsmium = 22600 / 1e9;
  constexpr double kLightestFoam = 10 / 1e9;
  const double density = substance.density.value_or(0);
  if (density == 0 || (density >= kLightestFoam && density <= kOsmium)) return;
  (substance.source == DensitySource::file ? stored_ : stated_)
      .insert(fmt::format("{:.4g} kg/m³{}", density * 1e9,
                          substance.source == DensitySource::given ? "" : " in '" + part + "'"));
}

void DensityCheck::warn(Warnings& warnings) const {
  const auto list = [](const std::set<std::string>& items) { return listed(std::vector(items.begin(), items.end())); };
  if (!stated_.empty()) {
    warnings.add(warning::kDensityImplausible,
                 fmt::format("a density of {} is unlikely for a solid; check the units", list(stated_)));
  }
  if (!stored_.empty()) {
    warnings.add(warning::kDensityDoubtful,
                 fmt::format("the model stores a density of {}, which is unlikely for a solid and "
                             "may be in a wrong unit; give a material or a density instead",
                             list(stored_)));
  }
}

}  // namespace guldin
