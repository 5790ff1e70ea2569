#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "analyses/listing/listing.hpp"
#include "analyses/listing/report/named_materials.hpp"
#include "report/layout.hpp"
#include "report/presenter.hpp"

namespace guldin {
namespace {

// The key of each dimension, and the symbol that steel tables give it.
constexpr auto kDimensions = std::to_array<std::array<std::string_view, 2>>({{"height", "h"},
                                                                             {"width", "b"},
                                                                             {"diameter", "d"},
                                                                             {"web", "tw"},
                                                                             {"flange", "tf"},
                                                                             {"thickness", "t"},
                                                                             {"root_radius", "r"},
                                                                             {"outer_radius", "ro"},
                                                                             {"inner_radius", "ri"}});

std::string dimensions_text(const std::vector<Profile::Length>& dimensions, const NumberStyle& style) {
  std::string text;
  for (const auto& [key, symbol] : kDimensions) {
    const auto length = std::ranges::find(dimensions, key, &Profile::Length::name);
    if (length == dimensions.end()) continue;
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", symbol, style.cell({length->value, kLength}).text);
  }
  return text;
}

void lay_out_profiles(const Layout& layout) {
  const NumberStyle& style = layout.style;
  const std::string& length = style.units().length.symbol;
  const Unit mass = length == "in" || length == "ft" ? Unit{"lb/ft", 0.45359237 / 304.8} : Unit{"kg/m", 1e-3};
  Table table{Table::Kind::listing,
              "",
              {{"Name"},
               {"Dimensions (" + length + ")"},
               style.column(profile_fields()["area"]),
               {"Steel (" + mass.symbol + ")", true},
               style.column(profile_fields()["ixx"]),
               style.column(profile_fields()["iyy"])},
              {}};
  for (const ListedProfile& profile : layout.result<std::vector<ListedProfile>>()) {
    table.rows.push_back({{{profile.name},
                           {dimensions_text(profile.dimensions, style)},
                           style.cell({profile.area, kArea}),
                           style.cell({profile.mass_per_length / mass.size, kNumber}),
                           style.cell({profile.ixx, kAreaMoment}),
                           style.cell({profile.iyy, kAreaMoment})},
                          fmt::format("profiles.{}", table.rows.size())});
  }
  layout.heading("Catalogue profiles");
  layout.add(std::move(table));
}

}  // namespace

Presenter listing_presenter() {
  return {.kinds = {"profiles"}, .pages = lay_out_profiles, .inputs = add_named_materials};
}

}  // namespace guldin
