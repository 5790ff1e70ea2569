#include "study/parts/yield.hpp"

#include <fmt/core.h>

#include <limits>

#include "properties/inscribed_circle.hpp"

namespace guldin {
namespace {

// A plate that was drawn 16 mm thick may measure a little more, and still belongs to the step that ends at 16 mm.
constexpr double kThicknessTolerance = 1e-4;

}  // namespace

Yield yield_of(const Material& material, double thickness) {
  Yield yield{material.yield, material.name};
  if (material.yield_steps.empty()) {
    if (yield.stress) return yield;
    yield.why_unknown = material.name.empty() ? "no material with a 'yield' is given"
                                              : fmt::format("'yield' is missing for '{}'", material.name);
    return yield;
  }
  yield.thickness = thickness;
  for (const YieldStep& step : material.yield_steps) {
    if (thickness <= step.up_to * (1 + kThicknessTolerance)) {
      yield.stress = step.yield;
      yield.step = step;
      return yield;
    }
  }
  yield.stress.reset();
  yield.why_unknown = fmt::format(
      "the standard of '{}' gives no yield stress over {:g} mm, and the thickness is {:.4g} mm, so state its 'yield'",
      material.name, material.yield_steps.back().up_to, thickness);
  return yield;
}

Yield yield_of(const Material& material, const Region& region, std::optional<double> thickest_plate) {
  return yield_of(material, material.yield_steps.empty() ? 0 : section_thickness(region, thickest_plate));
}

Yield yield_by_area(const Material& material, double area) {
  const double diameter = std::sqrt(4 * area / kPi);
  Yield least = yield_of(material, diameter);
  for (const YieldStep& step : material.yield_steps) {
    if (least.stress && step.up_to < diameter && step.yield < *least.stress) least = yield_of(material, step.up_to);
  }
  return least;
}

double section_thickness(const Region& region, std::optional<double> thickest_plate) {
  return thickest_plate ? *thickest_plate : 2 * inscribed_radius(region);
}

const ResultFields<Yield>& yield_step_fields() {
  static const auto step = ResultFields<Yield>()
                               .add(described("material", "the grade"), &Yield::material)
                               .add({"thickness", "", kLength, "the thickness that was measured"}, &Yield::thickness)
                               .add({"over", "", kLength, "the step holds over this thickness"},
                                    [](const Yield& yield) { return yield.step.value().over; })
                               .add({"up_to", "", kLength, "the step holds up to this thickness"},
                                    [](const Yield& yield) { return yield.step.value().up_to; });
  static const auto fields = ResultFields<Yield>().add(
      described("yield_step", "where the yield stress depends on the thickness, the step that was taken"), step,
      [](const Yield& yield) { return yield.step && yield.thickness ? std::optional(yield) : std::nullopt; });
  return fields;
}

const ResultFields<Yield>& yield_fields() {
  static const auto fields =
      ResultFields<Yield>()
          .add({"yield", "", kStress, "yield stress"},
               [](const Yield& yield) { return yield.stress.value_or(std::numeric_limits<double>::quiet_NaN()); })
          .include(yield_step_fields(), std::identity{});
  return fields;
}

}  // namespace guldin
