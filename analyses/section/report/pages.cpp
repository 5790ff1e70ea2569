#include "analyses/section/report/pages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/section/result.hpp"
#include "report/marks/glyphs.hpp"
#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"
#include "report/presenter.hpp"
#include "report/quantity_tables.hpp"

namespace guldin {
namespace {

void add_zones(const Layout& layout) {
  const Value::List& zones = layout.value.list("materials");
  if (zones.empty()) return;
  const NumberStyle& style = layout.style;
  Table table{Table::Kind::listing, "Materials", {{"Material"}, style.column("Area", kArea), {"n", true}}, {}};
  for (const Value& zone : zones) {
    table.rows.push_back({{{zone.text("name")},
                           style.cell({zone.number("area"), kArea}),
                           style.cell({zone.number("modular_ratio"), kNumber})},
                          fmt::format("{}.materials.{}", layout.topic.path(), table.rows.size())});
  }
  layout.add(std::move(table));
  layout.add(
      Note{fmt::format("The section is transformed to {0}: each area counts n times, and an extreme fibre's "
                       "stress is n·M/W. The plastic moment is Wpl times the yield stress of {0}.",
                       zones.front().text("name"))});
}

void add_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  for (const auto& [topic, result] : results.all<SectionResult>()) {
    const std::string path = topic->path();
    if (!result->is_placed) continue;
    marks.push_back(shape_mark("section", path, tint::kSection, result->axes.lift(result->properties.centroid),
                               polylines_of(result->section.whole, result->axes)));
  }
}

}  // namespace

void lay_out_section(const Layout& layout) {
  const Value& section = layout.value;
  const NumberStyle& style = layout.style;
  Noise noise{section.number("area"), section.number("rp"), std::hypot(section.number("cx"), section.number("cy")),
              relative_noise(layout.value.number("error.centroid"), layout.style)};
  const double shear_centre = noise.radius * std::clamp(section.number("error.shear_centre"), 1e-9, 1e-3);
  const double warping = 1e-9 * section.number("j") * noise.radius * noise.radius;
  // An error in the shear centre blurs the monosymmetry constants twice as much.
  noise.special = [=](const ResultSpec& spec) -> std::optional<double> {
    if (spec.name == "cw") return warping;
    if (spec.name == "scx" || spec.name == "scy") return shear_centre;
    return spec.name.starts_with("beta_") ? std::optional(2 * shear_centre) : std::nullopt;
  };
  layout.heading("Section");
  layout.add(
      Note{fmt::format("Reference axes: x along {}, y along {}, from {} {}.",
                       style.direction(vector_at(section, "frame.x")), style.direction(vector_at(section, "frame.y")),
                       style.point(vector_at(section, "frame.origin"), noise.radius), style.units().length.symbol)});
  add_section_figure(layout);
  add_zones(layout);
  add_quantity_tables(layout, section_quantities(), noise, [&](const ResultSpec& spec) {
    return spec.name != "area_transformed" || !section.list("materials").empty();
  });
  add_mohr_figure(layout);
  lay_out_composite_area(layout);
  add_errors(layout, {{"area", {"area"}},
                      {"second moments", {"ixx", "iyy", "i1", "i2"}},
                      {"moduli", {"wel", "wpl"}},
                      {"J", {"j"}},
                      {"Wt", {"wt"}},
                      {"Cw", {"cw"}},
                      {"shear centre", {"shear_centre"}},
                      {"shear areas", {"shear_areas"}}});
}

Presenter section_presenter() {
  return {.kinds = {"section"},
          .pages = lay_out_section,
          .marks = add_marks,
          .signs = {{"section", "The product of area is +∫xy dA."}},
          .formats = {
              {"dxf", Format::Reads::structs, [](Output& output) { return to_dxf(output.measured()); }, "section"}}};
}

}  // namespace guldin
