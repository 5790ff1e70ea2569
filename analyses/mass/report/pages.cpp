#include "analyses/mass/report/pages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/mass/report/part_tables.hpp"
#include "report/quantity_tables.hpp"

namespace guldin {
namespace {

bool is_single_part(const MassResult& mass) { return mass.parts.size() == 1 && mass.parts.front().count == 1; }

Noise noise_of(const MassResult& mass, const NumberStyle& style) {
  const MassProperties& total = mass.total;
  const double relative = relative_noise(total.error.centroid, style);
  if (total.has_mass()) {
    return {total.mass, std::sqrt(total.principal[0] / total.mass), norm(total.centre - mass.reference.origin),
            relative};
  }
  const Mat3& tensor = total.volume_tensor;
  return {total.volume, std::sqrt(std::max({tensor[0][0], tensor[1][1], tensor[2][2]}) / total.volume), 0, relative};
}

Note summary_of(const MassResult& mass, const NumberStyle& style, const Noise& noise) {
  const MassProperties& total = mass.total;
  std::string text;
  if (total.solids > 1) text += fmt::format("{} solids. ", total.solids);
  if (mass.thickness) text += "Sheets count as their mid-surface in the box, and as one side in the surface area. ";
  const std::string material = material_text(mass.parts.front());
  if (is_single_part(mass) && !material.empty() && total.has_mass()) text += fmt::format("Material: {}. ", material);
  return {fmt::format("{}Bounding box from {} to {} {}.", text, style.point(total.box.low, noise.radius),
                      style.point(total.box.high, noise.radius), style.units().length.symbol)};
}

// The titles say where the reference frame and the axis lie. Without a mass, the moments of the volume take the place
// of the inertia.
void add_property_tables(const Layout& layout, const MassResult& mass, const Noise& noise) {
  const NumberStyle& style = layout.style;
  const ResultFields<MassResult>& fields = mass_fields();
  const auto point_text = [&](const Vec3& point) {
    return style.point(point, noise.radius) + ' ' + style.units().length.symbol;
  };

  const Frame& frame = mass.reference;
  std::string about_point = fmt::format("{} {}", fields["ixx_o"].group, point_text(frame.origin));
  if (frame.x != Frame{}.x || frame.y != Frame{}.y) {
    about_point += fmt::format(", with x along {} and y along {}", style.direction(frame.x), style.direction(frame.y));
  }
  const Axis axis = mass.axis.value_or(Axis{});
  const std::string about_axis = fmt::format("{} through {}, along {}", fields["i_axis"].group,
                                             point_text(axis.through), style.direction(axis.direction));

  std::vector<ResultSpec> specs = fields.specs();
  // Most often the outer area is the surface area over again.
  const bool has_hollows = mass.outer_area < (1 - 1e-9) * mass.total.surface_area;
  std::erase_if(specs, [&](const ResultSpec& spec) {
    if (spec.name == "outer_area") return !has_hollows;
    if (mass.total.has_mass()) return spec.group == fields["ixx_v"].group;
    return spec.group != fields["mass"].group && std::isnan(layout.value.number(spec.name));
  });
  std::ranges::stable_sort(specs, {}, [&](const ResultSpec& spec) {
    if (spec.group == fields["mass"].group) return 0;
    const bool is_chosen = spec.group == fields["ixx_o"].group || spec.group == fields["ixx_c"].group;
    return (is_chosen && mass.total.reference_centre) || spec.group == fields["mass_min"].group ? 1 : 2;
  });
  for (ResultSpec& spec : specs) {
    if (spec.group == fields["ixx_o"].group) spec.group = about_point;
    if (spec.group == fields["i_axis"].group) spec.group = about_axis;
  }
  add_quantity_tables(layout, specs, noise);
}

Table axes_table(const Layout& layout, const Mat3& axes) {
  Table table{Table::Kind::listing, "Principal axes", {{"Axis"}, {"Direction"}}, {}};
  for (int i = 0; i < 3; ++i) {
    table.rows.push_back({{{std::to_string(i + 1)}, {layout.style.direction(axes[i])}},
                          fmt::format("{}.axes.{}", layout.topic.path(), i)});
  }
  return table;
}

Table tensor_table(const Layout& layout, const Mat3& tensor, const Noise& noise) {
  Table table{Table::Kind::listing,
              fmt::format("Inertia tensor about the centre of mass ({}); off the diagonal, −∫xy dm",
                          layout.style.units().symbol(kMassMoment)),
              {{""}, {"x", true}, {"y", true}, {"z", true}},
              {}};
  const double round_off = noise.of(mass_fields()["ixy"]);
  for (int i = 0; i < 3; ++i) {
    Row row{{{table.columns[i + 1].title}}, fmt::format("{}.tensor.{}", layout.topic.path(), i)};
    for (int j = 0; j < 3; ++j)
      row.cells.push_back(layout.style.cell({tensor[i][j], kMassMoment}, i == j ? 0 : round_off));
    table.rows.push_back(std::move(row));
  }
  return table;
}

void add_lead(const Layout& layout, const MassResult& mass, const Noise& noise) {
  const MassProperties& total = mass.total;
  std::vector<std::string_view> names{"mass", "mass_min", "mass_max", "volume", "surface_area"};
  const auto add = [&](bool applies, std::initializer_list<std::string_view> these, decltype(these) others) {
    names.insert(names.end(), applies ? these : others);
  };
  add(total.reference_centre.has_value(), {"cx_o", "cy_o", "cz_o"}, {"cx", "cy", "cz"});
  add(total.turned_tensor.has_value(), {"ixx_c", "iyy_c", "izz_c", "ixy_c", "ixz_c", "iyz_c"},
      {"ixx", "iyy", "izz", "ixy", "ixz", "iyz"});
  names.emplace_back("i_axis");
  const std::string_view axes = total.turned_tensor ? ", along the reference axes" : "";
  add_lead_table(layout, total.has_mass() ? fmt::format("Inertia is about the centre of mass{}", axes) : "",
                 mass_fields().specs(), names, noise);
}

}  // namespace

void lay_out_mass(const Layout& layout) {
  const auto& mass = layout.result<MassResult>();
  const MassProperties& total = mass.total;
  const Noise noise = noise_of(mass, layout.style);

  layout.heading("Mass properties");
  const bool is_panel = layout.options.panel;
  if (is_panel) add_lead(layout, mass, noise);
  if (!is_panel) layout.add(summary_of(mass, layout.style, noise));
  if (!total.axes) {
    layout.add(Note{"Some parts have no density, so the mass, its centre and the inertia are unknown."});
  } else if (!total.has_mass()) {
    layout.add(
        Note{"Without a density the mass and the inertia are unknown. The centre, the radii of gyration and the "
             "principal axes hold for any one material throughout."});
  }
  const MassErrors& error = total.error;
  const std::vector<RelativeError> errors{{"volume", error.volume},
                                          {"surface area", error.surface_area},
                                          {"moments", worst_of({error.moments.x, error.moments.y, error.moments.z})}};
  add_mass_figure(layout, mass);
  if (is_panel) {
    layout.add(summary_of(mass, layout.style, noise));
    add_error_note(layout, errors);
    if (!is_single_part(mass)) add_part_tables(layout, mass, noise);
  }
  add_property_tables(layout, mass, noise);
  if (is_panel && total.reference_centre) lead_with_group(layout, total.has_mass() ? "ixx_o" : "cx_o");
  if (total.axes) layout.add(axes_table(layout, *total.axes));
  if (total.has_mass()) layout.add(tensor_table(layout, total.tensor, noise));
  if (!is_panel && !is_single_part(mass)) add_part_tables(layout, mass, noise);
  add_sum_tables(layout, mass);
  if (!is_panel) add_error_note(layout, errors);
}

}  // namespace guldin
