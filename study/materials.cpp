#include "study/materials.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/files.hpp"
#include "core/table.hpp"
#include "core/text.hpp"

namespace guldin {
namespace {

std::string spelling_key(std::string_view name) {
  std::string key = folded(name);
  std::erase_if(key, [](char c) { return c == ' ' || c == '-' || c == '_'; });
  return key;
}

// The row's material; a density or a mass beside it lets it have any name.
std::optional<Material> material_of(const std::string& name, std::optional<double> density, bool weighed) {
  if (!density && (name.empty() || weighed)) return name.empty() ? std::nullopt : std::optional(Material{name});
  return density ? Material{name, *density} : material_named(name);
}

Assignment assignment_of(const CsvTable& table, const CsvRow& row, const Units& units) {
  const std::optional<double> density = table.quantity(row, "density", kDensity, units);
  const std::optional<double> mass = table.quantity(row, "mass", kMass, units);
  if (density.value_or(0) < 0 || mass.value_or(0) < 0) throw Refusal("bad-value", "a density or mass is negative");
  const std::string name = table.text(row, "material");
  return {table.text(row, "part"), material_of(name == "-" ? "" : name, density, mass.has_value()), mass, {}};
}

bool weigh_alike(const Assignment& a, const Assignment& b) {
  return a.mass == b.mass && a.material.value_or(Material{}).density == b.material.value_or(Material{}).density;
}

}  // namespace

const Material* find_material(std::string_view name) {
  const std::string key = spelling_key(name);
  const auto matches = [&key](const std::string& spelling) { return spelling_key(spelling) == key; };
  for (const Material& material : built_in_materials()) {
    if (matches(material.name) || std::ranges::any_of(material.aliases, matches)) return &material;
  }
  return nullptr;
}

const Material& material_named(std::string_view name) {
  if (const Material* material = find_material(name)) return *material;
  std::vector<std::string> known;
  for (const Material& material : built_in_materials()) {
    known.push_back(material.name);
    known.insert(known.end(), material.aliases.begin(), material.aliases.end());
  }
  throw Refusal("unknown-material", fmt::format("'{}' is not a built-in material (`guldin materials` lists them){}",
                                                name, suggestion(name, known)));
}

std::vector<Assignment> read_assignments(const std::string& file, const Units& units) {
  const std::vector<std::string> numeric{"density", "mass"};
  const std::vector<std::string> known{"density", "mass", "material"};
  const CsvTable table(read_file(file), file, "part", numeric);
  bool usable = false;
  for (const CsvColumn& column : table.columns()) {
    usable = usable || std::find(known.begin(), known.end(), column.name) != known.end();
    // Other columns are ignored, but one that was surely meant to count must not be.
    const std::string meant = column.name == "weight" ? "mass" : nearest_spelling(column.name, known);
    if (!meant.empty() && (column.name == "weight" || meant.front() == column.name.front()) &&
        !table.find_column(meant)) {
      throw Refusal("bad-table",
                    fmt::format("the column '{0}' is unknown; name it '{1}', or '{1} (UNIT)'", column.name, meant),
                    table.header_place());
    }
  }
  if (!usable) throw Refusal("bad-table", "it needs a column 'density', 'material' or 'mass'", table.header_place());

  std::vector<Assignment> assignments;
  std::map<std::string, std::size_t> by_part;
  for (const CsvRow& row : table.rows()) {
    try {
      Assignment assignment = assignment_of(table, row, units);
      assignment.place = {file, row.line};
      if (!assignment.material && !assignment.mass) continue;
      if (assignment.part.empty()) throw Refusal("bad-table", "this row names no part");
      const auto [entry, is_new] = by_part.emplace(assignment.part, assignments.size());
      if (is_new) assignments.push_back(assignment);
      const Assignment& first = assignments[entry->second];
      if (!weigh_alike(first, assignment)) {
        throw Refusal("bad-table", fmt::format("'{}' has another value on line {}", first.part, first.place.line));
      }
    } catch (const Refusal& refusal) {
      throw refusal.located({file, row.line});
    }
  }
  if (assignments.empty()) throw Refusal("bad-table", "no row gives a density, a material or a mass", {file});
  return assignments;
}

}  // namespace guldin
