#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/cut/report/stations.hpp"
#include "analyses/scan/result.hpp"
#include "analyses/section/report/pages.hpp"
#include "analyses/section/result.hpp"
#include "report/layout.hpp"
#include "report/marks/glyphs.hpp"
#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"
#include "report/presenter.hpp"
#include "report/quantity_tables.hpp"

namespace guldin {
namespace {

Cell position_cell(const Layout& layout, double position) {
  const double length = layout.value.number("to") - layout.value.number("from");
  return layout.style.coordinate(position, length, 1e-9 * length);
}

std::vector<Column> station_columns(const NumberStyle& style) {
  return {style.column("Position", kLength),
          style.column(spec_named(section_quantities(), "area")),
          style.column(spec_named(section_quantities(), "ixx")),
          style.column(spec_named(section_quantities(), "iyy")),
          style.column(spec_named(section_quantities(), "ixy")),
          style.column({"wel_min", "Wmin", kVolume, "least elastic modulus"}),
          {"Pieces", true},
          {"Centroid (" + style.units().length.symbol + ")"}};
}

Row station_row(const Layout& layout, const std::string& path) {
  const NumberStyle& style = layout.style;
  const Value& station = *layout.value.find(path);
  const auto moment = [&](const char* name, double noise) {
    return style.cell({station.number(name), kArea * kArea}, noise);
  };
  const bool missed = std::isnan(station.number("area"));
  return {{position_cell(layout, station.number("position")),
           style.cell({station.number("area"), kArea}),
           moment("ixx", 0),
           moment("iyy", 0),
           moment("ixy", missed ? 0 : 1e-8 * station.number("ip")),
           style.cell({station.number("wel_min"), kVolume}),
           style.cell({station.number("pieces"), kNumber}),
           {missed ? "—" : style.point(vector_at(station, "centroid"), layout.model_size)}},
          layout.topic.path() + "." + path};
}

Table weakest_table(const Layout& layout) {
  Table table{
      Table::Kind::listing, "Weakest sections, from the first station to the last", station_columns(layout.style), {}};
  table.columns.insert(table.columns.begin(), Column{"Least"});
  for (const auto& [label, path] : {std::pair{"area", "weakest"}, std::pair{"modulus", "weakest_bending"}}) {
    Row& row = table.rows.emplace_back(station_row(layout, path));
    row.cells.insert(row.cells.begin(), Cell{label});
  }
  return table;
}

void add_weakest_section(const Layout& layout) {
  const Value& weakest = *layout.value.find("weakest");
  const Topic topic{"section", "",
                    fmt::format("the least in area, at {} {}", position_cell(layout, weakest.number("position")).text,
                                layout.style.units().length.symbol)};
  Document section;
  lay_out_section({topic, weakest, layout.model_size, layout.style, section, layout.results, layout.options});
  for (Block& block : section.blocks) {
    if (auto* table = std::get_if<Table>(&block)) {
      for (Row& row : table->rows) row.path.replace(0, topic.kind.size(), layout.topic.path() + ".weakest");
    }
    layout.add(std::move(block));
  }
}

}  // namespace

void lay_out_scan(const Layout& layout) {
  const Value& scan = layout.value;
  const NumberStyle& style = layout.style;
  const std::string& unit = style.units().length.symbol;
  layout.heading("Scan");
  layout.add(Note{fmt::format(
      "Positions run along {} from {} {}, and the material reaches from {} to {} {}. In each section x is along {} and "
      "y along {}; Ixy is +∫xy dA, and Wmin is the lesser elastic modulus about the principal axes.",
      style.direction(vector_at(scan, "axis.direction")),
      style.point(vector_at(scan, "axis.through"), layout.model_size), unit,
      position_cell(layout, scan.number("from")).text, position_cell(layout, scan.number("to")).text, unit,
      style.direction(vector_at(scan, "weakest.frame.x")), style.direction(vector_at(scan, "weakest.frame.y")))});
  layout.add(weakest_table(layout));
  Table stations{Table::Kind::listing, "Stations", station_columns(style), {}};
  for (std::size_t i = 0; i < scan.list("stations").size(); ++i) {
    stations.rows.push_back(station_row(layout, fmt::format("stations.{}", i)));
  }
  layout.add(std::move(stations));
  add_weakest_section(layout);
}

static void add_charts(const Results& results, const NumberStyle& style, Document& document) {
  for (const Topic& topic : results.topics) {
    if (topic.kind != "scan") continue;
    if (auto chart = scan_chart(*results.values.find(topic.path()), style)) {
      insert_before(document, {topic.path() + "."}, {with_role(Figure::Role::diagram, std::move(*chart))});
    }
  }
}

static void add_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  for (const auto& [topic, result] : results.all<ScanResult>()) {
    const std::string path = topic->path();
    for (const auto& [region, frame] : result->weakest)
      marks.push_back(shape_mark("section", path, tint::kSection, frame.lift(box_of(region).middle()),
                                 polylines_of(region, frame)));
  }
}

Presenter scan_presenter() {
  return {.kinds = {"scan"}, .pages = lay_out_scan, .figures = add_charts, .marks = add_marks};
}

}  // namespace guldin
