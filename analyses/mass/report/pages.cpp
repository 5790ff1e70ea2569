#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <ranges>

#include "report/figures/property_figures.hpp"
#include "report/layout.hpp"
#include "report/layout_composite.hpp"
#include "study/quantities.hpp"

namespace guldin {
namespace {

// Tells a zero that round-off or a model's gaps have blurred from a small value.
struct Noise {
  double amount = 0;    // the area or the mass
  double radius = 0;    // of gyration
  double distance = 0;  // of the centroid from the reference point
  double relative = 0;
  double shear_centre = 0;  // a length; it blurs the monosymmetry constants twice as much
  double warping = 0;

  [[nodiscard]] double of(const QuantitySpec& spec) const {
    if (spec.name == "cw") return warping;
    if (spec.name == "scx" || spec.name == "scy") return shear_centre;
    if (spec.name.starts_with("beta_")) return 2 * shear_centre;
    if (!spec.may_vanish) return 0;
    if (spec.dimension == kAngle) return relative;
    if (spec.dimension == kLength) return relative * radius;
    if (spec.dimension == kVolume) return relative * radius * amount;
    return relative * radius * amount * (radius + (spec.name.ends_with("_o") ? distance : 0));
  }
};

// Never so much that a digit of a value as large as the body would be hidden.
double relative_noise(const Layout& layout) {
  const double estimate = std::fmax(10 * layout.value.number("error.centroid"), 1e-9);
  return std::min(estimate, std::pow(10, -layout.style.digits()));
}

using QuantityFilter = std::function<bool(const QuantitySpec&)>;

void add_quantity_tables(const Layout& layout, const Noise& noise, const QuantityFilter& is_shown = {}) {
  const NumberStyle& style = layout.style;
  std::string_view group;
  for (const QuantitySpec& spec : quantities(layout.topic.kind)) {
    if (layout.value.find(spec.name) == nullptr || (is_shown && !is_shown(spec))) continue;
    if (spec.name == "area_transformed" && layout.value.list("materials").empty()) continue;
    if (spec.group != group) {
      group = spec.group;
      layout.add(quantity_table(group));
    }
    const Quantity quantity{layout.value.number(spec.name), spec.dimension};
    const Cell value = spec.may_vanish && spec.dimension == kLength
                           ? style.coordinate(quantity.value, noise.radius, noise.of(spec))
                           : style.cell(quantity, noise.of(spec));
    Row row{{{std::string(spec.symbol)},
             value,
             {style.units().symbol(spec.dimension)},
             {value.text == "0" ? "" : style.friendlier(quantity)},
             {std::string(spec.meaning)}},
            fmt::format("{}.{}", layout.topic.path(), spec.name)};
    std::get<Table>(layout.document.blocks.back()).rows.push_back(std::move(row));
  }
}

// Each pair is a label and the names in `error` of which it shows the worst.
void add_errors(const Layout& layout,
                std::initializer_list<std::pair<std::string_view, std::vector<std::string>>> items) {
  std::string text;
  for (const auto& [label, names] : items) {
    double worst = std::numeric_limits<double>::quiet_NaN();
    if (layout.value.find("error." + names.front()) == nullptr) continue;
    for (const std::string& name : names) worst = std::fmax(worst, layout.value.number("error." + name));
    text += fmt::format("{}{} {}", text.empty() ? "" : ", ", label, rounded_text(worst, 2));
  }
  layout.add(Note{"Estimated relative error: " + text + "."});
}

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
      const double least = i == j ? 0 : noise.of(quantity_spec("mass", "ixy"));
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
  add_quantity_tables(layout, noise, [&](const QuantitySpec& spec) {
    if (has_mass) return !spec.name.ends_with("_v");
    return spec.group == quantity_spec("mass", "mass").group || !std::isnan(mass.number(spec.name));
  });
  const auto add_to_title = [&](std::string_view quantity, const std::string& words) {
    for (Block& block : layout.document.blocks | std::views::reverse) {
      auto* table = std::get_if<Table>(&block);
      if (table == nullptr || table->title != quantity_spec("mass", quantity).group) continue;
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
    return {mass.number("volume"), std::sqrt(greatest / mass.number("volume")), 0, relative_noise(layout)};
  }
  const Vec3 centre{mass.number("cx"), mass.number("cy"), mass.number("cz")};
  return {mass.number("mass"), std::sqrt(mass.number("i1") / mass.number("mass")),
          norm(centre - vector_at(mass, "about")), relative_noise(layout)};
}

}  // namespace

void lay_out_section(const Layout& layout) {
  const Value& section = layout.value;
  const NumberStyle& style = layout.style;
  Noise noise{section.number("area"), section.number("rp"), std::hypot(section.number("cx"), section.number("cy")),
              relative_noise(layout)};
  noise.shear_centre = noise.radius * std::clamp(section.number("error.shear_centre"), 1e-9, 1e-3);
  noise.warping = 1e-9 * section.number("j") * noise.radius * noise.radius;
  layout.heading("Section");
  layout.add(
      Note{fmt::format("Reference axes: x along {}, y along {}, from {} {}.",
                       style.direction(vector_at(section, "frame.x")), style.direction(vector_at(section, "frame.y")),
                       style.point(vector_at(section, "frame.origin"), noise.radius), style.units().length.symbol)});
  add_section_figure(layout);
  add_zones(layout);
  add_quantity_tables(layout, noise);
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

void lay_out_curve(const Layout& layout) {
  layout.heading("Curve");
  add_quantity_tables(layout, {layout.value.number("length"), norm(vector_at(layout.value, "box.size")) / 2, 0,
                               relative_noise(layout)});
  add_errors(layout, {{"length", {"length"}}, {"centroid", {"centroid"}}});
}

void lay_out_revolve(const Layout& layout) {
  const Value& value = layout.value;
  const NumberStyle& style = layout.style;
  layout.heading("Revolution");
  layout.add(Note{fmt::format("About the axis through {} {} along {}.{}",
                              style.point(vector_at(value, "axis.through"), value.number("distance")),
                              style.units().length.symbol, style.direction(vector_at(value, "axis.direction")),
                              value.find("area") == nullptr ? " A curve sweeps a surface, but no volume." : "")});
  add_revolve_figure(layout);
  add_quantity_tables(layout, {});
  add_errors(layout, {{"at most", {"volume", "surface_area", "path"}}});
}

void lay_out_surface(const Layout& layout) {
  const double area = layout.value.number("area");
  layout.heading("Surface");
  add_quantity_tables(layout, {area, std::sqrt(area), 0, relative_noise(layout)});
  add_errors(layout, {{"area", {"area"}}, {"centroid", {"centroid"}}});
}

}  // namespace guldin
