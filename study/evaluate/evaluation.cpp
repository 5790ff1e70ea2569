#include "study/evaluate/evaluation.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/warnings.hpp"
#include "properties/torsion/torsion.hpp"
#include "study/results/result_path.hpp"

namespace guldin {

WholeModel whole_of(const Model& model, std::span<const MeasuredInstance> instances) {
  WholeModel whole;
  std::vector<Moments> volumes;
  std::vector<Moments> masses;
  for (const MeasuredInstance& instance : instances) {
    volumes.push_back(instance.volume);
    const std::optional<double> density = model.parts[model.instances[instance.instance].part].density;
    if (density) masses.push_back(instance.volume.weighted(*density));
    whole.area += instance.area;
    whole.box.add(instance.box);
  }
  whole.volume = sum(volumes);
  if (masses.size() == volumes.size()) whole.centre_of_mass = sum(masses).centroid;
  return whole;
}

bool Evaluation::wants(std::string_view table, const std::vector<std::string_view>& names) const {
  const ResultPath above(table);
  return !wanted || std::ranges::any_of(*wanted, [&](const std::string& text) {
    const ResultPath path(text);
    const auto [in_table, below] = std::ranges::mismatch(above.keys, path.keys);
    return in_table == above.keys.end() &&
           std::find_first_of(below, path.keys.end(), names.begin(), names.end()) != path.keys.end();
  });
}

TorsionOptions torsion_options(const Study& study) {
  return {std::clamp(study.tolerance.value_or(TorsionOptions{}.tolerance), kFinestTorsionTolerance,
                     kCoarsestTorsionTolerance)};
}

void warn_if_inexact(std::initializer_list<RelativeError> errors, Evaluation& evaluation) {
  // Ordinary exported files have gaps worth 1e-6; a warning on each would teach users to ignore warnings.
  constexpr double kNoticeable = 1e-4;
  RelativeError worst{"", std::max(kNoticeable, evaluation.tolerance)};
  for (const RelativeError& error : errors) {
    if (std::isfinite(error.value) && error.value > worst.value) worst = error;
  }
  if (worst.of.empty()) return;
  evaluation.results.warnings.add(warning::kNotConverged,
                                  fmt::format("the {} may be off by {:.2g} %; the usual cause is gaps between faces or "
                                              "curves, which an export with a finer tolerance narrows",
                                              worst.of, 100 * worst.value));
}

std::vector<FacePick> picks_of(const ShapeChoice& choice) {
  std::vector<int> numbers = choice.numbers;
  std::sort(numbers.begin(), numbers.end());
  numbers.erase(std::unique(numbers.begin(), numbers.end()), numbers.end());
  std::vector<FacePick> picks;
  picks.reserve(numbers.size() + choice.near.size());
  for (const int number : numbers) picks.push_back(FacePick::number(number));
  for (const Vec3& point : choice.near) picks.push_back(FacePick::near(point));
  return picks;
}

}  // namespace guldin
