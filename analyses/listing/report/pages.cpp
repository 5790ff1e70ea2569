#include <fmt/core.h>

#include <array>

#include "analyses/section/result.hpp"
#include "report/layout.hpp"
#include "report/presenter.hpp"

namespace guldin {
namespace {

// The key of each dimension, and the symbol that steel tables give it.
constexpr auto kDimensions = std::to_array<std::array<const char*, 2>>({{"height", "h"},
                                                                        {"width", "b"},
                                                                        {"diameter", "d"},
                                                                        {"web", "tw"},
                                                                        {"flange", "tf"},
                                                                        {"thickness", "t"},
                                                                        {"root_radius", "r"},
                                                                        {"outer_radius", "ro"},
                                                                        {"inner_radius", "ri"}});

std::string dimensions_text(const Value& dimensions, const NumberStyle& style) {
  std::string text;
  for (const auto& [key, symbol] : kDimensions) {
    if (dimensions.find(key) == nullptr) continue;
    text +=
        fmt::format("{}{} {}", text.empty() ? "" : ", ", symbol, style.cell({dimensions.number(key), kLength}).text);
  }
  return text;
}

}  // namespace

void lay_out_profiles(const Layout& layout) {
  const NumberStyle& style = layout.style;
  const std::string& length = style.units().length.symbol;
  const Unit mass = length == "in" || length == "ft" ? Unit{"lb/ft", 0.45359237 / 304.8} : Unit{"kg/m", 1e-3};
  Table table{Table::Kind::listing,
              "",
              {{"Name"},
               {"Dimensions (" + length + ")"},
               style.column(spec_named(section_quantities(), "area")),
               {"Steel (" + mass.symbol + ")", true},
               style.column(spec_named(section_quantities(), "ixx")),
               style.column(spec_named(section_quantities(), "iyy"))},
              {}};
  for (const Value& profile : *layout.value.as<Value::List>()) {
    table.rows.push_back({{{profile.text("name")},
                           {dimensions_text(*profile.find("dimensions"), style)},
                           style.cell({profile.number("area"), kArea}),
                           style.cell({profile.number("mass_per_length") / mass.size, kNumber}),
                           style.cell({profile.number("ixx"), kAreaMoment}),
                           style.cell({profile.number("iyy"), kAreaMoment})},
                          fmt::format("profiles.{}", table.rows.size())});
  }
  layout.heading("Catalogue profiles");
  layout.add(std::move(table));
}

Presenter listing_presenter() { return {.kinds = {"profiles"}, .pages = lay_out_profiles}; }

}  // namespace guldin
