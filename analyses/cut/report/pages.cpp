#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>
#include <utility>

#include "analyses/cut/report/chart.hpp"
#include "analyses/cut/report/marks.hpp"
#include "analyses/cut/result.hpp"
#include "analyses/elastic/report/wording.hpp"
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
  // Or a safety factor.
  [[nodiscard]] bool is_stress() const { return spec().dimension == kStress || spec().dimension == kNumber; }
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

constexpr const char* kNominalStresses =
    "These are nominal beam stresses. Notches, holes, welds and the places where loads enter raise the true stress "
    "above them.";

// Stresses and the place of the worst plane are refined to 1e-3, so more digits would mislead.
NumberStyle stress_style(const NumberStyle& style) { return {style.units(), std::min(style.digits(), 4)}; }

// True stresses have only the digits that their error supports.
NumberStyle style_for(const StationNumber& number, const CutStation& station, const NumberStyle& style) {
  return number.is_stress() && station.stress_error ? style_for_error(style, *station.stress_error) : style;
}

bool is_shown(const StationNumber& number, const CutStation& station) {
  return number.member != &CutStation::normal_safety_factor ||
         (std::isnan(station.safety_factor) && !std::isnan(station.normal_safety_factor));
}

void add_plane(const Layout& layout, const CutResult& cut) {
  if (!cut.reported.at) return;
  const NumberStyle style = cut.stations ? stress_style(layout.style) : layout.style;
  layout.add(Note{fmt::format("{} runs through {} {}, square to {}. Its area is {}.",
                              cut.stations ? "The worst plane" : "The plane",
                              style.point(*cut.reported.at, layout.model_size), style.units().length.symbol,
                              layout.style.direction(cut.normal), style.with_unit({cut.reported.area, kArea}))});
}

void add_numbers(const Layout& layout, const CutResult& cut) {
  const CutStation& station = cut.reported;
  const NumberStyle rough = stress_style(layout.style);
  std::string_view group;
  for (const StationNumber& number : kStationNumbers) {
    if (!is_shown(number, station) || (cut.nominal && number.is_stress())) continue;
    const ResultSpec& spec = number.spec();
    if (std::exchange(group, spec.group) != spec.group) layout.add(quantity_table(group));
    const NumberStyle& style = number.is_stress() ? rough : layout.style;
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

void add_true_stresses(const Layout& layout, const CutStation& station, const CutStation& nominal) {
  Table table{
      Table::Kind::listing, "Stresses", {{""}, {"True", true}, {"Beam theory", true}, {"Unit"}, {"Meaning"}}, {}};
  const NumberStyle style = style_for_error(layout.style, station.stress_error.value_or(kUnknown));
  for (const StationNumber& number : kStationNumbers) {
    if (!number.is_stress() || !(is_shown(number, station) || is_shown(number, nominal))) continue;
    const ResultSpec& spec = number.spec();
    table.rows.push_back({{{std::string(spec.symbol)},
                           style.cell(number.of(station)),
                           style.cell(number.of(nominal)),
                           {style.units().symbol(spec.dimension)},
                           {std::string(spec.meaning)}},
                          fmt::format("{}.{}", layout.topic.path(), spec.name)});
  }
  layout.add(std::move(table));
}

void add_peak(const Layout& layout, const CutPeak& peak) {
  layout.add(Note{fmt::format("The stress is worst at {} {}.", place_text(layout.style, peak.at, layout.model_size),
                              layout.style.units().length.symbol)});
  if (std::optional<Note> note = yield_step_note(layout.style, peak.yield)) layout.add(std::move(*note));
}

Table listing(std::string title, Column first, const CutResult& cut, const NumberStyle& style) {
  Table table{Table::Kind::listing, std::move(title), {std::move(first)}, {}};
  for (const StationNumber& number : kStationNumbers) {
    if (number.is_listed) table.columns.push_back(style.column(number.spec()));
  }
  if (cut.nominal) table.columns.push_back({"n beam", true, "the safety factor by beam theory"});
  return table;
}

// `nominal` is null unless the station has true stresses.
Row listing_row(Cell first, const CutStation& station, const CutStation* nominal, std::string path,
                const NumberStyle& style) {
  Row row{{std::move(first)}, std::move(path)};
  for (const StationNumber& number : kStationNumbers) {
    if (number.is_listed) row.cells.push_back(style_for(number, station, style).cell(number.of(station)));
  }
  if (nominal != nullptr) row.cells.push_back(style_for_error(style, kUnknown).cell({nominal->safety_factor, kNumber}));
  return row;
}

// The worst plane gets a row among the stations, unless one of theirs reads the same. It has no factor by beam theory,
// whose worst plane may be another.
void mark_worst(const CutResult& cut, Row worst, Table& table) {
  auto row = std::ranges::find_if(table.rows, [&](const Row& other) {
    return std::ranges::equal(std::span(other.cells).first(worst.cells.size()), worst.cells, {}, &Cell::text,
                              &Cell::text);
  });
  if (row == table.rows.end()) {
    // Never before the first row, by which the chart finds this table.
    const auto before = std::ranges::count_if(std::span(cut.stations.value()).subspan(1), [&](const CutStation& one) {
      return one.position <= cut.reported.position;
    });
    row = table.rows.insert(table.rows.begin() + 1 + before, std::move(worst));
  }
  table.columns.push_back({""});
  for (Row& each : table.rows) each.cells.resize(table.columns.size());
  row->cells.back().text = "worst";
}

void add_stations(const Layout& layout, const CutResult& cut) {
  const NumberStyle style = stress_style(layout.style);
  Table table = listing("Along the line", style.column("From its start", kLength), cut, style);
  const auto position = [&](const CutStation& one) {
    return style.cell({one.position, kLength}, 1e-4 * layout.model_size);
  };
  const std::vector<CutStation>& stations = cut.stations.value();
  for (const CutStation& station : stations) {
    const std::size_t index = table.rows.size();
    table.rows.push_back(listing_row(position(station), station,
                                     cut.nominal ? &cut.nominal->stations.value()[index] : nullptr,
                                     fmt::format("{}.stations.{}", layout.topic.path(), index), style));
  }
  if (!std::isnan(cut.reported.position))
    mark_worst(cut, listing_row(position(cut.reported), cut.reported, nullptr, layout.topic.path(), style), table);
  layout.add(std::move(table));
}

void add_combinations(const Layout& layout, const CutResults& cuts) {
  const NumberStyle style = stress_style(layout.style);
  Table table = listing("In the combinations", {"Combination"}, cuts.front(), style);
  for (const CutResult& cut : cuts) {
    if (cut.combination.empty()) continue;
    table.rows.push_back(listing_row({cut.combination}, cut.reported, cut.nominal ? &cut.nominal->reported : nullptr,
                                     in_combination(cut.combination, layout.topic.path()), style));
  }
  if (!table.rows.empty()) layout.add(std::move(table));
}

std::string what_the_stresses_are(const CutResult& cut) {
  if (!cut.nominal) return kNominalStresses;
  if (std::isnan(cut.reported.von_mises_max))
    return "The true stresses are unknown; a warning says why. Beam theory leaves out notches, holes and steps.";
  return fmt::format(
      "The true stresses are those of the elastic solid, with an estimated error of {} %. Beam theory{} "
      "leaves out notches, holes and steps.",
      error_cell(cut.reported.stress_error.value_or(kUnknown)).text,
      cut.stations ? ", whose worst plane may be another," : "");
}

void lay_out_cut(const Layout& layout) {
  const auto& cuts = layout.result<CutResults>();
  const CutResult& cut = cuts.front();
  layout.heading("Cut");
  add_plane(layout, cut);
  add_numbers(layout, cut);
  if (cut.nominal) add_true_stresses(layout, cut.reported, cut.nominal->reported);
  if (cut.peak) add_peak(layout, *cut.peak);
  if (cut.stations) add_stations(layout, cut);
  add_combinations(layout, cuts);
  layout.add(Note{what_the_stresses_are(cut)});
}

void add_assumptions(const Results& results, const NumberStyle& /*style*/, Document& document) {
  const auto is_nominal = [](const auto& cuts) { return !cuts.second->front().nominal; };
  if (std::ranges::none_of(results.all<CutResults>(), is_nominal)) return;
  document.blocks.emplace_back(
      Note{"A cut's forces follow from the method of sections, and its stresses from beam theory. Not checked "
           "by a cut: buckling, fatigue, bearing pressure and welds."});
  document.blocks.emplace_back(Note{kNominalStresses});
}

}  // namespace

Presenter cut_presenter() {
  return {.kinds = {"cut"},
          .pages = lay_out_cut,
          .figures = add_cut_charts,
          .marks = add_cut_marks,
          .assumptions = add_assumptions};
}

}  // namespace guldin
