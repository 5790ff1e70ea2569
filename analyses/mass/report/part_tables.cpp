#include "analyses/mass/report/part_tables.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace guldin {
namespace {

Cell share_cell(double share) {
  return std::isnan(share) ? Cell{"—"} : Cell{fmt::format("{:.1f}", 100 * share), 100 * share};
}

Cell count_cell(std::size_t count) { return {std::to_string(count), static_cast<double>(count)}; }

Table parts_table(const Layout& layout, const MassResult& mass, const Noise& noise) {
  const NumberStyle& style = layout.style;
  const Unit density = style.density_unit();
  Table table{
      Table::Kind::listing,
      mass.is_composite() ? "Parts, each uncut, and what is taken away" : "Parts (all instances of each together)",
      {{"Part"},
       {"Material"},
       {"Count", true, "how many instances of the part there are"},
       {style.column("Mass", kMass).title, true, "mass of all its instances"},
       {"Share (%)", true, "its share of the total mass"},
       {"Density (" + density.symbol + ")", true, "mass per volume"},
       {style.column("Volume", kVolume).title, true, "volume of all its instances"},
       {"Centre (" + style.units().length.symbol + ")", false, "centre of mass of all its instances"}},
      {}};
  table.is_lead = layout.options.panel;
  const auto add = [&](std::vector<Cell> cells, const MassProperties& own, const std::string& path) {
    Vec3 centre = own.centre;
    for (int i = 0; i < 3; ++i) {
      if (std::abs(centre[i]) < noise.relative * noise.radius) centre[i] = 0;
    }
    cells.insert(cells.end(), {style.cell({own.mass, kMass}), share_cell(own.mass / mass.total.mass),
                               style.cell({own.density() / density.size, kNumber}), style.cell({own.volume, kVolume}),
                               Cell{std::isnan(centre.x) ? "—" : style.point(centre, noise.radius)}});
    table.rows.push_back({std::move(cells), layout.topic.path() + path});
  };
  for (const PartMass& part : mass.parts) {
    add({{part.name}, {material_text(part)}, count_cell(part.count)}, part.properties,
        fmt::format(".parts.{}", table.rows.size()));
  }
  add({{"Total"}, {}, {}}, mass.total, "");
  return table;
}

// Its rows are numbered as in a bill of materials: 2.1 is the first item of the second.
Table budget_table(const Layout& layout, const MassResult& mass) {
  const NumberStyle& style = layout.style;
  Table table{Table::Kind::listing,
              "Mass budget",
              {{"Item"},
               {"Count", true, "how many the whole has at this place of the tree"},
               {style.column("Each", kMass).title, true, "mass of one"},
               {style.column("Total", kMass).title, true, "mass of all these"},
               {"Share (%)", true, "their share of the total mass"}},
              {}};
  if (mass.range) table.columns.push_back({style.column("±", kMass).title, true, "by how much their total may be off"});
  std::vector<std::size_t> number;
  for (const BudgetRow& row : mass.budget) {
    number.resize(row.level);
    if (!number.empty()) ++number.back();
    std::vector<Cell> cells{{fmt::format("{}{}{}", fmt::join(number, "."), number.empty() ? "" : " ", row.name)},
                            count_cell(row.count),
                            style.cell({row.mass / static_cast<double>(row.count), kMass}),
                            style.cell({row.mass, kMass}),
                            share_cell(row.share)};
    if (mass.range) cells.push_back(style.cell({row.tolerance.value_or(0), kMass}));
    table.rows.push_back({std::move(cells), fmt::format("{}.budget.{}", layout.topic.path(), table.rows.size())});
  }
  return table;
}

}  // namespace

std::string material_text(const PartMass& part) {
  if (part.shape == PartEntry::kOverlap) return "covered by a later part";
  if (part.hole) return "hole";
  if (!part.drawn) return "not drawn";
  const std::string& name = part.substance.material;
  std::string origin;
  if (part.substance.source == DensitySource::known_mass) origin = "known mass";
  if (part.substance.source == DensitySource::file) origin = "density from the model";
  if (part.substance.source == DensitySource::none) origin = "no density";
  return name.empty() || origin.empty() ? name + origin : fmt::format("{} ({})", name, origin);
}

void add_part_tables(const Layout& layout, const MassResult& mass, const Noise& noise) {
  layout.add(parts_table(layout, mass, noise));
  const auto adds_to_them = [](const BudgetRow& row) { return row.level > 1 || row.tolerance; };
  if (std::ranges::any_of(mass.budget, adds_to_them)) layout.add(budget_table(layout, mass));
}

}  // namespace guldin
