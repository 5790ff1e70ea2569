// The yield stress of a material in a part of a given thickness.
#pragma once

#include <optional>
#include <string>

#include "catalogue/materials.hpp"
#include "core/shapes/region.hpp"
#include "study/results/result_fields.hpp"
#include "study/results/results.hpp"

namespace guldin {

struct Yield {
  std::optional<double> stress;
  std::string material{};             // its name
  std::optional<double> thickness{};  // only for a grade that has steps
  std::optional<YieldStep> step{};    // that was taken
  std::string why_unknown{};          // without a stress, a clause for a warning: "'oak' has no 'yield'"
};

// A grade with steps has no yield stress past its last one.
Yield yield_of(const Material& material, double thickness);
// For a section, whose thickness is measured only if the grade has steps.
Yield yield_of(const Material& material, const Region& region, std::optional<double> thickest_plate = {});
// For a section of which only the area is known. None is thicker than the round bar of that area, so the least step up
// to that diameter is a lower bound.
Yield yield_by_area(const Material& material, double area);

// A profile's thickest plate, or else the diameter of the widest circle that fits inside.
double section_thickness(const Region& region, std::optional<double> thickest_plate = {});

// `yield`, and `yield_step` where a step was taken.
const ResultFields<Yield>& yield_fields();
// Only the latter, for a result that declares its own `yield`.
const ResultFields<Yield>& yield_step_fields();

}  // namespace guldin
