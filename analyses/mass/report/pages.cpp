#include "analyses/mass/report/pages.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "analyses/mass/outer_surface.hpp"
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

std::string material_text(const PartMass& part) {
  if (part.shape == PartEntry::kOverlap) return "covered by a later part";
  if (part.hole) return "hole";
  const std::string& name = part.substance.material;
  std::string origin;
  if (part.substance.source == DensitySource::known_mass) origin = "known mass";
  if (part.substance.source == DensitySource::file) origin = "density from the model";
  if (part.substance.source == DensitySource::none) origin = "no density";
  return name.empty() || origin.empty() ? name + origin : fmt::format("{} ({})", name, origin);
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
  std::erase_if(specs, [&](const ResultSpec& spec) {
    if (mass.total.has_mass()) return spec.group == fields["ixx_v"].group;
    return spec.group != fields["mass"].group && std::isnan(layout.value.number(spec.name));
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

Table parts_table(const Layout& layout, const MassResult& mass, const Noise& noise) {
  const NumberStyle& style = layout.style;
  const Unit density = style.density_unit();
  Table table{
      Table::Kind::listing,
      mass.is_composite() ? "Parts, each uncut, and what is taken away" : "Parts (all instances of each together)",
      {{"Part"},
       {"Count", true, "how many instances of the part there are"},
       {"Material"},
       {"Density (" + density.symbol + ")", true, "mass per volume"},
       {style.column("Volume", kVolume).title, true, "volume of all its instances"},
       {style.column("Mass", kMass).title, true, "mass of all its instances"},
       {"Share (%)", true, "its share of the total mass"},
       {"Centre (" + style.units().length.symbol + ")", false, "centre of mass of all its instances"}},
      {}};
  for (const PartMass& part : mass.parts) {
    const MassProperties& own = part.properties;
    const double share = 100 * part.share;
    Vec3 centre = own.centre;
    for (int i = 0; i < 3; ++i) {
      if (std::abs(centre[i]) < noise.relative * noise.radius) centre[i] = 0;
    }
    table.rows.push_back({{{part.name},
                           style.cell({static_cast<double>(part.count), kNumber}),
                           {material_text(part)},
                           style.cell({own.density() / density.size, kNumber}),
                           style.cell({own.volume, kVolume}),
                           style.cell({own.mass, kMass}),
                           std::isnan(share) ? style.cell({share, kNumber}) : Cell{fmt::format("{:.1f}", share), share},
                           {std::isnan(centre.x) ? "—" : style.point(centre, noise.radius)}},
                          fmt::format("{}.parts.{}", layout.topic.path(), table.rows.size())});
  }
  return table;
}

}  // namespace

void lay_out_mass(const Layout& layout) {
  const auto& mass = layout.result<MassResult>();
  const MassProperties& total = mass.total;
  const Noise noise = noise_of(mass, layout.style);

  layout.heading("Mass properties");
  layout.add(summary_of(mass, layout.style, noise));
  if (!total.axes) {
    layout.add(Note{"Some parts have no density, so the mass, its centre and the inertia are unknown."});
  } else if (!total.has_mass()) {
    layout.add(
        Note{"Without a density the mass and the inertia are unknown. The centre, the radii of gyration and the "
             "principal axes hold for any one material throughout."});
  }
  add_mass_figure(layout, mass);
  add_property_tables(layout, mass, noise);
  if (total.axes) layout.add(axes_table(layout, *total.axes));
  if (total.has_mass()) layout.add(tensor_table(layout, total.tensor, noise));
  if (!is_single_part(mass)) layout.add(parts_table(layout, mass, noise));
  add_sum_tables(layout, mass);
  const MassErrors& error = total.error;
  add_error_note(layout, {{"volume", error.volume},
                          {"surface area", error.surface_area},
                          {"moments", worst_of({error.moments.x, error.moments.y, error.moments.z})}});
  // Most often it is the surface area over again.
  const Value* outer = layout.results.values.find(layout.topic.path() + ".outer_area");
  const Quantity* area = outer != nullptr ? outer->as<Quantity>() : nullptr;
  if (area != nullptr && area->value < (1 - 1e-9) * mass.total.surface_area) {
    add_quantity_tables(layout, outer_surface_fields().specs(), {});
  }
}

}  // namespace guldin
