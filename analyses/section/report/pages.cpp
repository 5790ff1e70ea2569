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
  const double circle = 1e-6 * section.outline.radius;
  // An error in the shear centre blurs the monosymmetry constants twice as much.
  noise.special = [=](const ResultSpec& spec) -> std::optional<double> {
    if (spec.name == "cw") return warping;
    if (spec.name.starts_with("circumscribed_")) return circle;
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

// Of each pair of elastic moduli the lesser, which governs; and the principal moments where they are not Ixx and Iyy.
void add_lead(const Layout& layout, const SectionResult& section, const Noise& noise) {
  const SectionProperties& p = section.properties;
  std::vector<std::string_view> names{"area", "cx", "cy", "ixx", "iyy", "ixy"};
  if (std::abs(p.central.ixy) >= noise.of(section_fields()["ixy"])) names.insert(names.end(), {"i1", "i2", "angle"});
  names.insert(names.end(), {p.wel_x_bottom < (1 - 1e-9) * p.wel_x_top ? "wel_x_bottom" : "wel_x_top",
                             p.wel_y_left < (1 - 1e-9) * p.wel_y_right ? "wel_y_left" : "wel_y_right", "rx", "ry", "j",
                             "mass_per_length"});
  add_lead_table(layout, section.materials.empty() ? "" : "Transformed to " + section.materials.front().name,
                 section_fields().specs(), names, noise);
}

}  // namespace

void lay_out_section(const Layout& layout, const SectionResult& section, SectionFigures figures) {
  const NumberStyle& style = layout.style;
  const Frame& axes = section.axes;
  const bool has_figures = figures == SectionFigures::shown && layout.options.figures;
  layout.heading("Section");
  const bool is_panel = figures == SectionFigures::shown && layout.options.panel;
  const Noise noise = noise_of(section, style);
  const Note axes_note{fmt::format("Reference axes: x along {}, y along {}, from {} {}.", style.direction(axes.x),
                                   style.direction(axes.y), style.point(axes.origin, section.properties.central.rp),
                                   style.units().length.symbol)};
  is_panel ? add_lead(layout, section, noise) : layout.add(axes_note);
  if (has_figures) add_section_figure(layout, section);
  if (is_panel) {
    layout.add(axes_note);
    add_error_note(layout, errors_of(section));
  }
  add_materials(layout, section.materials);
  add_quantity_tables(layout, section_fields().specs(), noise, [&](const ResultSpec& spec) {
    return spec.name != "area_transformed" || !section.materials.empty();
  });
  if (is_panel && section.has_chosen_origin) lead_with_group(layout, "ixx_o");
  if (has_figures) add_mohr_figure(layout, section.properties.central);
  add_composite_tables(layout, section);
  if (!is_panel) add_error_note(layout, errors_of(section));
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
