#include "analyses/section/report/pages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "report/quantity_tables.hpp"

namespace guldin {
namespace {

Noise noise_of(const SectionResult& section, const NumberStyle& style) {
  const SectionProperties& p = section.properties;
  Noise noise{p.area, p.central.rp, std::hypot(p.centroid.x, p.centroid.y), relative_noise(p.error.centroid, style)};
  const TorsionValues torsion = section.torsion_values().value_or(TorsionValues{});
  const double shear_centre = noise.radius * std::clamp(torsion.error.shear_centre, 1e-9, 1e-3);
  const double warping = 1e-9 * torsion.j * noise.radius * noise.radius;
  // An error in the shear centre blurs the monosymmetry constants twice as much.
  noise.special = [=](const ResultSpec& spec) -> std::optional<double> {
    if (spec.name == "cw") return warping;
    if (spec.name == "scx" || spec.name == "scy") return shear_centre;
    return spec.name.starts_with("beta_") ? std::optional(2 * shear_centre) : std::nullopt;
  };
  return noise;
}

void add_materials(const Layout& layout, const std::vector<SectionMaterial>& materials) {
  if (materials.empty()) return;
  const NumberStyle& style = layout.style;
  Table table{Table::Kind::listing, "Materials", {{"Material"}, style.column("Area", kArea), {"n", true}}, {}};
  for (const SectionMaterial& material : materials) {
    table.rows.push_back(
        {{{material.name}, style.cell({material.area, kArea}), style.cell({material.modular_ratio, kNumber})},
         fmt::format("{}.materials.{}", layout.topic.path(), table.rows.size())});
  }
  layout.add(std::move(table));
  layout.add(
      Note{fmt::format("The section is transformed to {0}: each area counts n times, and an extreme fibre's "
                       "stress is n·M/W. The plastic moment is Wpl times the yield stress of {0}.",
                       materials.front().name)});
}

std::vector<RelativeError> errors_of(const SectionResult& section) {
  const SectionErrors& e = section.properties.error;
  std::vector<RelativeError> errors{{"area", e.area},
                                    {"second moments", worst_of({e.ixx, e.iyy, e.i1, e.i2})},
                                    {"moduli", section.properties.plastic ? worst_of({e.wel, e.wpl}) : e.wel}};
  if (const std::optional<TorsionValues> torsion = section.torsion_values()) {
    const TorsionErrors& t = torsion->error;
    errors.insert(
        errors.end(),
        {{"J", t.j}, {"Wt", t.wt}, {"Cw", t.cw}, {"shear centre", t.shear_centre}, {"shear areas", t.shear_areas}});
  }
  return errors;
}

}  // namespace

void lay_out_section(const Layout& layout, const SectionResult& section, SectionFigures figures) {
  const NumberStyle& style = layout.style;
  const Frame& axes = section.axes;
  const bool has_figures = figures == SectionFigures::shown && layout.options.figures;
  layout.heading("Section");
  layout.add(Note{fmt::format("Reference axes: x along {}, y along {}, from {} {}.", style.direction(axes.x),
                              style.direction(axes.y), style.point(axes.origin, section.properties.central.rp),
                              style.units().length.symbol)});
  if (has_figures) add_section_figure(layout, section);
  add_materials(layout, section.materials);
  add_quantity_tables(layout, section_fields().specs(), noise_of(section, style), [&](const ResultSpec& spec) {
    return spec.name != "area_transformed" || !section.materials.empty();
  });
  if (has_figures) add_mohr_figure(layout, section.properties.central);
  add_composite_tables(layout, section);
  add_error_note(layout, errors_of(section));
}

Presenter section_presenter() {
  return {
      .kinds = {"section"},
      .pages =
          [](const Layout& layout) { lay_out_section(layout, layout.result<SectionResult>(), SectionFigures::shown); },
      .marks = add_section_marks,
      .signs = {{"section", "The product of area is +∫xy dA."}},
      .formats = {
          {"dxf", Format::Reads::structs, [](Output& output) { return to_dxf(output.measured()); }, "section"}}};
}

}  // namespace guldin
