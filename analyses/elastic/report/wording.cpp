#include "analyses/elastic/report/wording.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "core/text.hpp"

namespace guldin {

NumberStyle style_for_error(const NumberStyle& style, double error) {
  return {style.units(), std::min(style.digits(), error < 1e-3 ? 4 : 3)};
}

std::string estimate_text(const NumberStyle& style, const Estimated& figure, const Dimension& dimension) {
  return std::string(trimmed(style_for_error(style, figure.error).with_unit({figure.value, dimension})));
}

Cell error_cell(double error) {
  if (!std::isfinite(error)) return {rounded_text(error, 2)};
  const double percent = 100 * error;
  if (percent < 0.01) return {"<0.01", percent};
  const double step = percent < 0.1 ? 0.01 : (percent < 10 ? 0.1 : 1);
  return {rounded_text(std::ceil(percent / step - 1e-9) * step, 3), percent};
}

std::string place_text(const NumberStyle& style, const Vec3& at, double model_size) {
  const double unit = style.units().length.size;
  const double step = unit * std::pow(10, std::round(std::log10(1e-4 * model_size / unit)));
  const auto snapped = [step](double value) { return step > 0 ? std::round(value / step) * step : value; };
  return NumberStyle(style.units(), std::min(style.digits(), 4))
      .point({snapped(at.x), snapped(at.y), snapped(at.z)}, model_size);
}

std::optional<Note> yield_step_note(const NumberStyle& style, const Yield& yield) {
  if (!yield.stress || !yield.step || !yield.thickness) return std::nullopt;
  const NumberStyle rough = style_for_error(style, 0);
  const auto length = [&rough](double number) { return rough.with_unit({number, kLength}); };
  return Note{fmt::format("The part is {} thick, so {} yields at {} there, as it does over {} and up to {}.",
                          length(*yield.thickness), yield.material, rough.with_unit({*yield.stress, kStress}),
                          length(yield.step->over), length(yield.step->up_to))};
}

const ElasticLoading& governing_loading(const ElasticResult& elastic) {
  const auto rank = [](const ElasticLoading& loading) {
    // Without a yield stress only a combination that strains nothing has a factor, and that is infinite.
    const double factor = std::fmin(loading.whole.safety_factor.value, kInfinity);
    return std::tuple(!loading.field, factor, -std::fmax(loading.whole.von_mises.value, 0));
  };
  const ElasticLoading& worst = *std::ranges::min_element(elastic.design_loadings(), {}, rank);
  return worst.field ? worst : elastic.loadings.front();
}

std::string under_loading(const ElasticResult& elastic, const ElasticLoading& loading) {
  if (elastic.loadings.size() == 1) return "";
  return loading.combination.empty() ? " under all loads, each taken once"
                                     : " under the combination " + loading.combination;
}

std::span<const SingularResult> notable_singular_places(const ElasticLoading& loading) {
  const auto is_notable = [&](const SingularResult& one) { return one.von_mises > loading.whole.von_mises.value / 3; };
  return {loading.singular.begin(), std::ranges::find_if_not(loading.singular, is_notable)};
}

bool is_peak(const SingularResult& place, const ElasticLoading& loading) {
  return &place == loading.singular.data() && place.von_mises >= (1 - 1e-9) * loading.whole.von_mises.value;
}

bool peak_is_hot_spot(const ElasticLoading& loading) {
  return !loading.singular.empty() && is_peak(loading.singular.front(), loading);
}

bool can_be_drawn(const Estimated& top) { return top.value > 0 && std::isfinite(top.value) && top.at; }

}  // namespace guldin
