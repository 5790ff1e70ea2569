// What `guldin materials` prints.
#include <fmt/core.h>

#include "analyses/listing/report/materials_document.hpp"
#include "catalogue/materials.hpp"
#include "core/text.hpp"
#include "report/document.hpp"
#include "report/numbers.hpp"

namespace guldin {
namespace {

Cell optional_cell(std::optional<double> value, double unit) {
  return value ? Cell{rounded_text(*value / unit, 6), *value / unit} : Cell{};
}

Table materials_table() {
  Table table{Table::Kind::listing,
              "",
              {{"Name"},
               {"Density (kg/m³)", true},
               {"E (GPa)", true},
               {"Poisson", true},
               {"Yield (MPa)", true},
               {"Expansion (10⁻⁶/K)", true},
               {"Description"},
               {"Also called"}},
              {}};
  for (const Material& material : built_in_materials()) {
    table.rows.push_back({{{material.name},
                           optional_cell(material.density, 1e-9),
                           optional_cell(material.e, 1e3),
                           optional_cell(material.poisson, 1),
                           optional_cell(material.yield, 1),
                           optional_cell(material.expansion, 1e-6),
                           {material.description + (material.isotropic ? "" : "; not isotropic")},
                           {listed(material.aliases)}}});
  }
  return table;
}

Table steps_table() {
  Table table{
      Table::Kind::listing, "Yield by thickness", {{"Name"}, {"Yield (MPa), and up to which thickness (mm)"}}, {}};
  for (const Material& material : built_in_materials()) {
    if (!material.yield_steps.empty()) table.rows.push_back({{{material.name}, {yield_steps_text(material)}}});
  }
  return table;
}

}  // namespace

std::string yield_steps_text(const Material& material) {
  std::string steps;
  for (const YieldStep& step : material.yield_steps) {
    steps += fmt::format("{}{:g} to {:g}", steps.empty() ? "" : ", ", step.yield, step.up_to);
  }
  return steps;
}

Document materials_document() {
  return {
      {Heading{"Built-in materials"}, materials_table(), steps_table(),
       Note{"These are typical values at room temperature. A yield stress is its standard's minimum for the product "
            "form that is named; where it has steps, the first table shows the first, and past the last there is "
            "none. For a design, use your supplier's figures."}},
      {}};
}

}  // namespace guldin
