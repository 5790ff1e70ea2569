// What a section weighs, how stiff it is and what it bears, once it has a material.
#pragma once

#include "analyses/section/result.hpp"
#include "core/unknown.hpp"

namespace guldin {

// NaN where a material lacks what it takes.
struct MaterialFigures {
  double mass_per_length = kUnknown;
  double ea = kUnknown;
  double ei_x = kUnknown;
  double ei_y = kUnknown;
  std::optional<double> gj{};  // only with the results of torsion
  double yield_moment_x = kUnknown;
  double yield_moment_y = kUnknown;
  double plastic_moment_x = kUnknown;
  double plastic_moment_y = kUnknown;
};

// None without a material.
std::optional<MaterialFigures> material_figures_of(const SectionResult& section);

const ResultFields<MaterialFigures>& material_figure_fields();

}  // namespace guldin
