#include "report/quantity_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace guldin {

double Noise::of(const ResultSpec& spec) const {
  if (const std::optional<double> level = special ? special(spec) : std::nullopt) return *level;
  if (!spec.may_vanish) return 0;
  if (spec.dimension == kAngle) return relative;
  if (spec.dimension == kLength) return relative * radius;
  if (spec.dimension == kVolume) return relative * radius * amount;
  return relative * radius * amount * (radius + (spec.name.ends_with("_o") ? distance : 0));
}

double relative_noise(double centroid_error, const NumberStyle& style) {
  return std::min(std::fmax(10 * centroid_error, 1e-9), std::pow(10, -style.digits()));
}

void add_quantity_tables(const Layout& layout, std::span<const ResultSpec> specs, const Noise& noise,
                         const ResultFilter& is_shown) {
  const NumberStyle& style = layout.style;
  std::string_view group;
  for (const ResultSpec& spec : specs) {
    if (spec.group.empty() || layout.value.find(spec.name) == nullptr || (is_shown && !is_shown(spec))) continue;
    if (spec.group != group) {
      group = spec.group;
      layout.add(quantity_table(group));
    }
    const Quantity quantity{layout.value.number(spec.name), spec.dimension};
    const Cell value = spec.may_vanish && spec.dimension == kLength
                           ? style.coordinate(quantity.value, noise.radius, noise.of(spec))
                           : style.cell(quantity, noise.of(spec));
    Row row{{{std::string(spec.symbol)},
             value,
             {style.units().symbol(spec.dimension)},
             {value.text == "0" ? "" : style.friendlier(quantity)},
             {std::string(spec.meaning)}},
            fmt::format("{}.{}", layout.topic.path(), spec.name)};
    std::get<Table>(layout.document.blocks.back()).rows.push_back(std::move(row));
  }
}

void add_error_note(const Layout& layout, const std::vector<RelativeError>& errors) {
  std::string text;
  for (const RelativeError& error : errors) {
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", error.of, rounded_text(error.value, 2));
  }
  layout.add(Note{"Estimated relative error: " + text + "."});
}

double worst_of(std::initializer_list<double> errors) {
  double worst = std::numeric_limits<double>::quiet_NaN();
  for (const double error : errors) worst = std::fmax(worst, error);
  return worst;
}

}  // namespace guldin
