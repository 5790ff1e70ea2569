#include "analyses/section/report/pages.hpp"

#include <fmt/core.h>

#include <utility>

#include "analyses/scan/result.hpp"
#include "report/figures/station_chart.hpp"
#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"
#include "report/presenter.hpp"

namespace guldin {
namespace {

using M = SecondMoments;

Cell position_cell(double position, const ScanResult& scan, const NumberStyle& style) {
  const double length = scan.to - scan.from;
  return style.coordinate(position, length, 1e-9 * length);
}

Table station_table(std::string title, const NumberStyle& style) {
  const ResultFields<ScanStation>& fields = scan_station_fields();
  return {Table::Kind::listing,
          std::move(title),
          {style.column("Position", kLength),
           style.column(fields["area"]),
           style.column(fields["ixx"]),
           style.column(fields["iyy"]),
           style.column(fields["ixy"]),
           style.column(fields["wel_min"]),
           {"Pieces", true},
           {"Centroid (" + style.units().length.symbol + ")"}},
          {}};
}

Row station_row(const Layout& layout, const ScanResult& scan, const ScanStation& station, const std::string& path) {
  const NumberStyle& style = layout.style;
  return {{position_cell(station.position, scan, style),
           style.cell({station.property(&SectionProperties::area), kArea}),
           style.cell({station.moment(&M::ixx), kAreaMoment}),
           style.cell({station.moment(&M::iyy), kAreaMoment}),
           style.cell({station.moment(&M::ixy), kAreaMoment}, 1e-8 * station.moment(&M::ip)),
           style.cell({station.least_modulus, kVolume}),
           station.pieces ? style.cell({static_cast<double>(*station.pieces), kNumber}) : Cell{"—"},
           {station.section ? style.point(station.section->centroid(), layout.model_size) : "—"}},
          layout.topic.path() + "." + path};
}

Table weakest_table(const Layout& layout, const ScanResult& scan) {
  Table table = station_table("Weakest sections, from the first station to the last", layout.style);
  table.columns.insert(table.columns.begin(), Column{"Least"});
  const auto add = [&](const std::string& label, const WeakestSection& weakest, const std::string& path) {
    Row& row = table.rows.emplace_back(station_row(layout, scan, weakest.station, path));
    row.cells.insert(row.cells.begin(), Cell{label});
  };
  add("area", scan.least_in_area(), "weakest");
  add("modulus", scan.least_in_bending(), "weakest_bending");
  return table;
}

void add_weakest_section(const Layout& layout, const ScanResult& scan) {
  const WeakestSection& weakest = scan.least_in_area();
  const NumberStyle& style = layout.style;
  const Topic topic{
      layout.topic.path() + ".weakest", "",
      fmt::format("the least in area, at {} {}", position_cell(weakest.station.position, scan, style).text,
                  style.units().length.symbol)};
  const Value value = section_fields()(weakest.section);
  lay_out_section({topic, value, layout.model_size, style, layout.document, layout.results, layout.options},
                  weakest.section, SectionFigures::left_out);
}

void lay_out_scan(const Layout& layout) {
  const auto& scan = layout.result<ScanResult>();
  const NumberStyle& style = layout.style;
  const std::string& unit = style.units().length.symbol;
  const Frame& axes = scan.least_in_area().section.axes;
  layout.heading("Scan");
  layout.add(Note{fmt::format(
      "Positions run along {} from {} {}, and the material reaches from {} to {} {}. In each section x is along {} and "
      "y along {}; Ixy is +∫xy dA, and Wmin is the lesser elastic modulus about the principal axes.",
      style.direction(scan.axis.direction), style.point(scan.axis.through, layout.model_size), unit,
      position_cell(scan.from, scan, style).text, position_cell(scan.to, scan, style).text, unit,
      style.direction(axes.x), style.direction(axes.y))});
  layout.add(weakest_table(layout, scan));
  Table stations = station_table("Stations", style);
  for (const ScanStation& station : scan.stations) {
    stations.rows.push_back(station_row(layout, scan, station, fmt::format("stations.{}", stations.rows.size())));
  }
  layout.add(std::move(stations));
  add_weakest_section(layout, scan);
}

std::optional<Figure> chart_of(const ScanResult& scan, const NumberStyle& style) {
  std::vector<ScanStation> stations = scan.profile.empty() ? scan.stations : scan.profile;
  const std::size_t in_area = stations.size();
  const std::size_t in_bending = in_area + 1;
  stations.insert(stations.end(), {scan.least_in_area().station, scan.least_in_bending().station});
  const auto moments = [&stations](double M::*member) {
    return at_stations(stations, [member](const ScanStation& station) { return station.moment(member); });
  };
  const auto area = [](const ScanStation& station) { return station.property(&SectionProperties::area); };

  StationChart chart(at_stations(stations, &ScanStation::position), style);
  chart.add_panel("Area", chart.unit(kArea), {{"", at_stations(stations, area)}}, in_area);
  chart.add_panel("Second moments", chart.unit(kAreaMoment), {{"Ixx", moments(&M::ixx)}, {"Iyy", moments(&M::iyy)}});
  chart.add_panel("Least elastic modulus", chart.unit(kVolume),
                  {{"", at_stations(stations, &ScanStation::least_modulus)}}, in_bending);
  chart.name(in_area, "weakest");
  chart.name(in_bending, "weakest in bending");
  return chart.finish(fmt::format("Along the part. {}", how_joined(!scan.profile.empty())));
}

void add_charts(const Results& results, const NumberStyle& style, Document& document) {
  for (const auto& [topic, scan] : results.all<ScanResult>()) {
    if (std::optional<Figure> chart = chart_of(*scan, style)) {
      insert_before(document, {topic->path() + "."}, {with_role(Figure::Role::diagram, std::move(*chart))});
    }
  }
}

void add_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  for (const auto& [topic, scan] : results.all<ScanResult>()) {
    const std::string path = topic->path();
    for (const WeakestSection& weakest : scan->weakest) {
      marks.push_back({.label = std::string(weakest.label),
                       .at = weakest.at,
                       .role = "station",
                       .path = path,
                       .colour = tint::kCentroid});
      marks.push_back(shape_mark("section", path, tint::kSection, weakest.frame.lift(box_of(weakest.outline).middle()),
                                 polylines_of(weakest.outline, weakest.frame)));
    }
  }
}

}  // namespace

Presenter scan_presenter() {
  return {.kinds = {"scan"}, .pages = lay_out_scan, .figures = add_charts, .marks = add_marks};
}

}  // namespace guldin
