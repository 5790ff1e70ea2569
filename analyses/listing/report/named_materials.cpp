#include "analyses/listing/report/named_materials.hpp"

#include <fmt/core.h>

#include "analyses/listing/report/materials_document.hpp"
#include "study/parts/part_material.hpp"

namespace guldin {
namespace {

// Only a built-in material has a description, which it hands on to those that are based on it.
std::string source_of(const Material& material) {
  if (material.description.empty()) return "given with the input";
  const Material* built_in = find_material(material.name);
  if (built_in != nullptr && have_same_figures(*built_in, material)) return "built in: " + material.description;
  return "given with the input, based on the built-in " + material.description;
}

}  // namespace

void add_named_materials(const Results& results, const NumberStyle& style, Document& document) {
  if (results.materials.empty()) return;
  const Unit density = style.density_unit();
  const Unit stress = style.stress_unit();
  Table table{Table::Kind::listing,
              "Materials",
              {{"Material"},
               {"Density (" + density.symbol + ")", true},
               {"E (" + stress.symbol + ")", true},
               {"Poisson's ratio", true},
               {"Yield (" + stress.symbol + ")", true},
               {"Expansion (µm/m/K)", true},
               {"Source"}},
              {}};
  std::vector<Note> steps;
  const auto cell = [&style](double number) { return style.cell({number, kNumber}); };
  for (const NamedMaterial& named : results.materials) {
    const std::string path = "material." + named.name;
    const auto& material = results.structs.at<Material>(path);
    table.rows.push_back({{{named.name},
                           cell(named.density / density.size),
                           cell(named.e / stress.size),
                           cell(named.poisson),
                           named.yield_steps ? Cell{"by thickness"} : cell(named.yield / stress.size),
                           cell(1e6 * named.expansion),
                           {source_of(material)}},
                          path});
    if (!named.yield_steps) continue;
    steps.push_back({fmt::format("The yield stress of {} in MPa, and up to which thickness in mm: {}.", named.name,
                                 yield_steps_text(material))});
  }
  document.blocks.emplace_back(std::move(table));
  document.blocks.insert(document.blocks.end(), steps.begin(), steps.end());
}

}  // namespace guldin
