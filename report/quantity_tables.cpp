#include "report/quantity_tables.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace guldin {
namespace {

Row quantity_row(const Layout& layout, const ResultSpec& spec, const Noise& noise) {
  const NumberStyle& style = layout.style;
  Quantity quantity{layout.value.number(spec.name), spec.dimension};
  std::string meaning(spec.meaning);
  if (spec.is_product && layout.options.negative_products) {
    quantity.value = 0 - quantity.value;
    meaning.replace(meaning.find("+∫"), 1, "−");
  }
  const std::string path = fmt::format("{}.{}", layout.topic.path(), spec.name);
  if (const std::optional<Unit> unit = style.customary_unit(spec.dimension)) {
    return {
        {{std::string(spec.symbol)}, style.cell({quantity.value / unit->size, kNumber}), {unit->symbol}, {}, {meaning}},
        path};
  }
  const Cell value = spec.may_vanish && spec.dimension == kLength
                         ? style.coordinate(quantity.value, noise.radius, noise.of(spec))
                         : style.cell(quantity, noise.of(spec));
  return {{{std::string(spec.symbol)},
           value,
           {style.units().symbol(spec.dimension)},
           {value.text == "0" ? "" : style.friendlier(quantity)},
           {meaning}},
          path};
}

}  // namespace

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
  std::string_view group;
  for (const ResultSpec& spec : specs) {
    if (spec.group.empty() || layout.value.find(spec.name) == nullptr || (is_shown && !is_shown(spec))) continue;
    if (spec.group != group) {
      group = spec.group;
      layout.add(quantity_table(group));
    }
    std::get<Table>(layout.document.blocks.back()).rows.push_back(quantity_row(layout, spec, noise));
  }
}

void add_lead_table(const Layout& layout, std::string_view title, std::span<const ResultSpec> specs,
                    const std::vector<std::string_view>& names, const Noise& noise) {
  Table table = quantity_table(title);
  table.is_lead = true;
  for (const std::string_view name : names) {
    if (!std::isnan(layout.value.number(name)))
      table.rows.push_back(quantity_row(layout, spec_named(specs, name), noise));
  }
  layout.add(std::move(table));
}

void lead_with_group(const Layout& layout, std::string_view name) {
  std::vector<Block>& blocks = layout.document.blocks;
  const std::string path = fmt::format("{}.{}", layout.topic.path(), name);
  const auto group = std::find_if(blocks.rbegin(), blocks.rend(), [&](const Block& block) {
    const auto* table = std::get_if<Table>(&block);
    return table != nullptr && !table->is_lead && std::ranges::count(table->rows, path, &Row::path) > 0;
  });
  const auto lead = std::find_if(group, blocks.rend(), [](const Block& block) {
    const auto* table = std::get_if<Table>(&block);
    return table != nullptr && table->is_lead;
  });
  if (lead == blocks.rend()) return;
  std::get<Table>(*group).is_lead = true;
  std::rotate(group, group + 1, lead);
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
