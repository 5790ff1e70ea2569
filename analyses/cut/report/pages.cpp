#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "analyses/cut/report/chart.hpp"
#include "analyses/cut/report/marks.hpp"
#include "analyses/cut/result.hpp"
#include "report/presenter.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

// A result, and where a station holds it.
struct StationNumber {
  std::string_view name;
  double CutStation::*member;
  bool is_listed = true;  // it has a column in the lists of stations and of combinations

  [[nodiscard]] const ResultSpec& spec() const { return cut_station_fields()[name]; }
  [[nodiscard]] Quantity of(const CutStation& station) const { return {station.*member, spec().dimension}; }
};

constexpr std::array<StationNumber, 10> kStationNumbers{{
    {"axial", &CutStation::axial},
    {"shear", &CutStation::shear},
    {"bending", &CutStation::bending},
    {"torque", &CutStation::torque},
    {"normal_stress_max", &CutStation::normal_stress_max},
    {"normal_stress_min", &CutStation::normal_stress_min},
    {"shear_stress_max", &CutStation::shear_stress_max, false},
    {"von_mises_max", &CutStation::von_mises_max},
    {"safety_factor", &CutStation::safety_factor},
    {"normal_safety_factor", &CutStation::normal_safety_factor, false},
}};

// Stresses and the place of the worst plane are refined to 1e-3, so more digits would mislead.
NumberStyle stress_style(const NumberStyle& style) { return {style.units(), std::min(style.digits(), 4)}; }

void add_plane(const Layout& layout, const CutResult& cut) {
  if (!cut.reported.at) return;
  const NumberStyle style = cut.stations ? stress_style(layout.style) : layout.style;
  layout.add(Note{fmt::format("{} runs through {} {}, square to {}. Its area is {}.",
                              cut.stations ? "The worst plane" : "The plane",
                              style.point(*cut.reported.at, layout.model_size), style.units().length.symbol,
                              layout.style.direction(cut.normal), style.with_unit({cut.reported.area, kArea}))});
}

void add_numbers(const Layout& layout, const CutStation& station) {
  const NumberStyle rough = stress_style(layout.style);
  const bool has_only_normal_factor = std::isnan(station.safety_factor) && !std::isnan(station.normal_safety_factor);
  std::string_view group;
  for (const StationNumber& number : kStationNumbers) {
    if (number.member == &CutStation::normal_safety_factor && !has_only_normal_factor) continue;
    const ResultSpec& spec = number.spec();
    if (std::exchange(group, spec.group) != spec.group) layout.add(quantity_table(group));
    const NumberStyle& style = spec.dimension == kStress || spec.dimension == kNumber ? rough : layout.style;
    const Cell value = style.cell(number.of(station));
    Row row{{{std::string(spec.symbol)},
             value,
             {style.units().symbol(spec.dimension)},
             {value.number && value.text != "0" ? style.friendlier(number.of(station)) : ""},
             {std::string(spec.meaning)}},
            fmt::format("{}.{}", layout.topic.path(), spec.name)};
    std::get<Table>(layout.document.blocks.back()).rows.push_back(std::move(row));
  }
}

void add_peak(const Layout& layout, const CutPeak& peak) {
  const NumberStyle style = stress_style(layout.style);
  layout.add(Note{fmt::format("The stress is worst at {} {}.", style.point(peak.at, layout.model_size),
                              style.units().length.symbol)});
  const Yield& yield = peak.yield;
  if (!yield.stress || !yield.step || !yield.thickness) return;
  const auto length = [&style](double number) { return style.with_unit({number, kLength}); };
  layout.add(Note{fmt::format("The part is {} thick, so {} yields at {} there, as it does over {} and up to {}.",
                              length(*yield.thickness), yield.material, style.with_unit({*yield.stress, kStress}),
                              length(yield.step->over), length(yield.step->up_to))});
}

Table listing(std::string title, Column first, const NumberStyle& style) {
  Table table{Table::Kind::listing, std::move(title), {std::move(first)}, {}};
  for (const StationNumber& number : kStationNumbers) {
    if (number.is_listed) table.columns.push_back(style.column(number.spec()));
  }
  return table;
}

Row listing_row(Cell first, const CutStation& station, std::string path, const NumberStyle& style) {
  Row row{{std::move(first)}, std::move(path)};
  for (const StationNumber& number : kStationNumbers) {
    if (number.is_listed) row.cells.push_back(style.cell(number.of(station)));
  }
  return row;
}

void add_stations(const Layout& layout, const std::vector<CutStation>& stations) {
  const NumberStyle style = stress_style(layout.style);
  Table table = listing("Along the line", style.column("From its start", kLength), style);
  for (const CutStation& station : stations) {
    table.rows.push_back(listing_row(style.cell({station.position, kLength}, 1e-4 * layout.model_size), station,
                                     fmt::format("{}.stations.{}", layout.topic.path(), table.rows.size()), style));
  }
  layout.add(std::move(table));
}

void add_combinations(const Layout& layout, const CutResults& cuts) {
  const NumberStyle style = stress_style(layout.style);
  Table table = listing("In the combinations", {"Combination"}, style);
  for (const CutResult& cut : cuts) {
    if (cut.combination.empty()) continue;
    table.rows.push_back(
        listing_row({cut.combination}, cut.reported, in_combination(cut.combination, layout.topic.path()), style));
  }
  if (!table.rows.empty()) layout.add(std::move(table));
}

void lay_out_cut(const Layout& layout) {
  const auto& cuts = layout.result<CutResults>();
  const CutResult& cut = cuts.front();
  layout.heading("Cut");
  add_plane(layout, cut);
  add_numbers(layout, cut.reported);
  if (cut.peak) add_peak(layout, *cut.peak);
  if (cut.stations) add_stations(layout, *cut.stations);
  add_combinations(layout, cuts);
  layout.document.blocks.emplace_back(
      Note{"These are nominal beam stresses. Notches, holes, welds and the places where loads enter raise the true "
           "stress above them."});
}

}  // namespace

Presenter cut_presenter() {
  return {.kinds = {"cut"}, .pages = lay_out_cut, .figures = add_cut_charts, .marks = add_cut_marks};
}

}  // namespace guldin
