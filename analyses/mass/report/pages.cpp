#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <ranges>

#include "analyses/mass/report/pages.hpp"
#include "analyses/mass/result.hpp"
#include "report/layout.hpp"
#include "report/marks/glyphs.hpp"
#include "report/marks/palette.hpp"
#include "report/marks/polylines.hpp"
#include "report/presenter.hpp"
#include "report/quantity_tables.hpp"
#include "study/results/result_spec.hpp"

namespace guldin {
namespace {

std::string material_text(const Value& part) {
  const std::string name = part.text("material");
  const std::string source = part.text("density_source");
  std::string origin;
  if (part.text("shape") == "overlap") return "covered by a later part";
  if (const Value* hole = part.find("hole"); hole != nullptr && *hole->as<bool>()) return "hole";
  if (source == "known-mass") origin = "known mass";
  if (source == "file") origin = "density from the model";
  if (source == "none") origin = "no density";
  return name.empty() || origin.empty() ? name + origin : fmt::format("{} ({})", name, origin);
}

Table parts_table(const Layout& layout, const Noise& noise) {
  const NumberStyle& style = layout.style;
  const Unit density = style.density_unit();
  Table table{Table::Kind::listing,
              layout.value.find("parts.0.shape") != nullptr ? "Parts, each uncut, and what is taken away"
                                                            : "Parts (all instances of each together)",
              {{"Part"},
               {"Count", true, "how many instances of the part there are"},
               {"Material"},
               {"Density (" + density.symbol + ")", true, "mass per volume"},
               {style.column("Volume", kVolume).title, true, "volume of all its instances"},
               {style.column("Mass", kMass).title, true, "mass of all its instances"},
               {"Share (%)", true, "its share of the total mass"},
               {"Centre (" + style.units().length.symbol + ")", false, "centre of mass of all its instances"}},
              {}};
  for (const Value& part : layout.value.list("parts")) {
    const double share = 100 * part.number("share");
    Vec3 centre{part.number("cx"), part.number("cy"), part.number("cz")};
    for (int i = 0; i < 3; ++i) {
      if (std::abs(centre[i]) < noise.relative * noise.radius) centre[i] = 0;
    }
    table.rows.push_back({{{part.text("name")},
                           style.cell({part.number("count"), kNumber}),
                           {material_text(part)},
                           style.cell({part.number("density") / density.size, kNumber}),
                           style.cell({part.number("volume"), kVolume}),
                           style.cell({part.number("mass"), kMass}),
                           std::isnan(share) ? style.cell({share, kNumber}) : Cell{fmt::format("{:.1f}", share), share},
                           {std::isnan(centre.x) ? "—" : style.point(centre, noise.radius)}},
                          fmt::format("{}.parts.{}", layout.topic.path(), table.rows.size())});
  }
  return table;
}

Table tensor_table(const Layout& layout, const Noise& noise) {
  Table table{Table::Kind::listing,
              fmt::format("Inertia tensor about the centre of mass ({}); off the diagonal, −∫xy dm",
                          layout.style.units().symbol(kMassMoment)),
              {{""}, {"x", true}, {"y", true}, {"z", true}},
              {}};
  for (int i = 0; i < 3; ++i) {
    const std::string path = fmt::format("tensor.{}", i);
    Row row{{{table.columns[i + 1].title}}, layout.topic.path() + "." + path};
    for (int j = 0; j < 3; ++j) {
      const double least = i == j ? 0 : noise.of(spec_named(mass_quantities(), "ixy"));
      row.cells.push_back(layout.style.cell({vector_at(layout.value, path)[j], kMassMoment}, least));
    }
    table.rows.push_back(std::move(row));
  }
  return table;
}

Table axes_table(const Layout& layout) {
  Table table{Table::Kind::listing, "Principal axes", {{"Axis"}, {"Direction"}}, {}};
  for (int i = 0; i < 3; ++i) {
    const std::string path = fmt::format("axes.{}", i);
    table.rows.push_back({{{std::to_string(i + 1)}, {layout.style.direction(vector_at(layout.value, path))}},
                          layout.topic.path() + "." + path});
  }
  return table;
}

// Without a mass, the moments of the volume take the place of the inertia.
void add_mass_tables(const Layout& layout, const Noise& noise) {
  const Value& mass = layout.value;
  const NumberStyle& style = layout.style;
  const std::string& length = style.units().length.symbol;
  const bool has_mass = !std::isnan(mass.number("mass"));
  add_quantity_tables(layout, mass_quantities(), noise, [&](const ResultSpec& spec) {
    if (has_mass) return !spec.name.ends_with("_v");
    return spec.group == spec_named(mass_quantities(), "mass").group || !std::isnan(mass.number(spec.name));
  });
  const auto add_to_title = [&](std::string_view quantity, const std::string& words) {
    for (auto block = layout.document.blocks.rbegin(); block != layout.document.blocks.rend(); ++block) {
      auto* table = std::get_if<Table>(&*block);
      if (table == nullptr || table->title != spec_named(mass_quantities(), quantity).group) continue;
      table->title += words;
      return;
    }
  };
  if (mass.find("axis") != nullptr) {
    add_to_title("i_axis",
                 fmt::format(" through {} {}, along {}", style.point(vector_at(mass, "axis.through"), noise.radius),
                             length, style.direction(vector_at(mass, "axis.direction"))));
  }
  std::string where = fmt::format(" {} {}", style.point(vector_at(mass, "about"), noise.radius), length);
  const Frame reference{{}, vector_at(mass, "axes_o.0"), vector_at(mass, "axes_o.1")};
  if (reference.x != Frame{}.x || reference.y != Frame{}.y) {
    where +=
        fmt::format(", with x along {} and y along {}", style.direction(reference.x), style.direction(reference.y));
  }
  add_to_title("ixx_o", where);
  if (!mass.list("axes").empty()) layout.add(axes_table(layout));
  if (has_mass) layout.add(tensor_table(layout, noise));
}

Noise mass_noise(const Layout& layout) {
  const Value& mass = layout.value;
  if (std::isnan(mass.number("mass"))) {
    const double greatest = std::max({mass.number("ixx_v"), mass.number("iyy_v"), mass.number("izz_v")});
    return {mass.number("volume"), std::sqrt(greatest / mass.number("volume")), 0,
            relative_noise(layout.value.number("error.centroid"), layout.style)};
  }
  const Vec3 centre{mass.number("cx"), mass.number("cy"), mass.number("cz")};
  return {mass.number("mass"), std::sqrt(mass.number("i1") / mass.number("mass")),
          norm(centre - vector_at(mass, "about")), relative_noise(layout.value.number("error.centroid"), layout.style)};
}

}  // namespace

void lay_out_mass(const Layout& layout) {
  const Value& mass = layout.value;
  const NumberStyle& style = layout.style;
  const Noise noise = mass_noise(layout);
  const Value::List& parts = mass.list("parts");
  const bool single = parts.size() == 1 && parts.front().number("count") == 1;
  const std::string& length = style.units().length.symbol;

  layout.heading("Mass properties");
  std::string summary;
  if (mass.number("solids") > 1) summary += fmt::format("{} solids. ", mass.number("solids"));
  if (mass.find("thickness") != nullptr)
    summary += "Sheets count as their mid-surface in the box, and as one side in the surface area. ";
  if (single && !material_text(parts.front()).empty() && !std::isnan(mass.number("mass")))
    summary += fmt::format("Material: {}. ", material_text(parts.front()));
  layout.add(Note{fmt::format("{}Bounding box from {} to {} {}.", summary,
                              style.point(vector_at(mass, "box.min"), noise.radius),
                              style.point(vector_at(mass, "box.max"), noise.radius), length)});
  if (std::isnan(mass.number("cx"))) {
    layout.add(Note{"Some parts have no density, so the mass, its centre and the inertia are unknown."});
  } else if (std::isnan(mass.number("mass"))) {
    layout.add(
        Note{"Without a density the mass and the inertia are unknown. The centre, the radii of gyration and the "
             "principal axes hold for any one material throughout."});
  }
  add_mass_figure(layout);
  add_mass_tables(layout, noise);
  if (!single) layout.add(parts_table(layout, noise));
  lay_out_composite_mass(layout);
  add_errors(layout, {{"volume", {"volume"}}, {"surface area", {"surface_area"}}, {"moments", {"ixx", "iyy", "izz"}}});
}

static void add_marks(const Results& results, const MarkOptions& /*options*/, std::vector<Mark>& marks) {
  for (const auto& [topic, result] : results.all<MassResult>()) {
    const std::string path = topic->path();
    const Vec3 about = vector_at(results.values, path + ".about");
    if (norm(about) > 0)
      marks.push_back({.label = "about", .at = about, .role = "about", .path = path, .colour = tint::kNeutral});
    if (const Value& mass = *results.values.find(path); mass.find("axis") != nullptr) {
      const Vec3 through = vector_at(mass, "axis.through");
      const Vec3 along = vector_at(mass, "axis.direction");
      Vec3 centre{mass.number("cx"), mass.number("cy"), mass.number("cz")};
      if (std::isnan(centre.x)) centre = (vector_at(mass, "box.min") + vector_at(mass, "box.max")) / 2;
      marks.push_back({.kind = Mark::Kind::axis,
                       .label = "axis",
                       .at = through + dot(centre - through, along) * along,
                       .direction = along,
                       .length = 0.6 * norm(vector_at(mass, "box.size")),
                       .role = "about",
                       .path = path,
                       .colour = tint::kNeutral});
    }
  }
}

Presenter mass_presenter() {
  return {.kinds = {"mass"},
          .pages = lay_out_mass,
          .marks = add_marks,
          .signs = {{"mass", "Products of inertia are +∫xy dm; the tensor holds their negatives."}},
          .formats = {{"urdf", Format::Reads::values,
                       [](Output& output) { return to_urdf(output.measured(), output.per_part); }, "mass"},
                      {"sdf", Format::Reads::values,
                       [](Output& output) { return to_sdf(output.measured(), output.per_part); }, "mass"},
                      {"mjcf", Format::Reads::values,
                       [](Output& output) { return to_mjcf(output.measured(), output.per_part); }, "mass"},
                      {"bdf", Format::Reads::values,
                       [](Output& output) { return to_nastran(output.measured(), output.per_part); }, "mass"}}};
}

}  // namespace guldin
