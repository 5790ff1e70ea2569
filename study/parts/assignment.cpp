#include "study/parts/assignment.hpp"

#include <fmt/core.h>

#include <map>

#include "core/text.hpp"
#include "platform/encoding.hpp"
#include "platform/files.hpp"
#include "study/parts/material_columns.hpp"
#include "study/parts/part_material.hpp"

namespace guldin {
namespace {

// What bills of materials write for a part without a material.
bool means_none(const std::string& name) {
  const std::string text = folded(name);
  return text == "-" || text == "n/a" || text == "none" || text == "material <not specified>";
}

Assignment assignment_of(const CsvTable& table, const CsvRow& row, const Units& units) {
  const std::string name = table.text(row, "material");
  Material stated{means_none(name) ? "" : name, table.quantity(row, "density", kDensity, units),
                  table.quantity(row, "e", kStress, units), table.quantity(row, "poisson", kNumber, units),
                  table.quantity(row, "yield", kStress, units)};
  stated.expansion = table.quantity(row, "expansion", kExpansion, units);
  const std::optional<double> mass = table.quantity(row, "mass", kMass, units);
  if (stated.density.value_or(0) < 0 || mass.value_or(0) < 0)
    throw Refusal("bad-value", "a density or mass is negative");
  if (stated.e.value_or(1) <= 0 || stated.yield.value_or(1) <= 0) {
    throw Refusal("bad-value", "a modulus or yield stress is not greater than zero");
  }
  if (!is_poissons_ratio(stated.poisson.value_or(0))) throw Refusal("bad-value", std::string(kPoissonsRule));
  if (!is_expansion(stated.expansion.value_or(0))) throw Refusal("bad-value", std::string(kExpansionRule));
  // A density, a mass or a modulus beside it lets a material have any name.
  if (!stated.name.empty() && !stated.density && !mass && !stated.e) material_named(stated.name);
  return {table.text(row, "part"), completed(stated), mass, {}};
}

// Beside a density or a mass, a part's rows may spell its material differently.
bool agree(const Assignment& a, const Assignment& b) {
  return a.mass == b.mass && have_same_figures(a.material.value_or(Material{}), b.material.value_or(Material{}));
}

}  // namespace

std::vector<Assignment> read_assignments(const std::string& file, const Units& units) {
  const CsvTable table(decode_table(read_file(file), file), file, material_header());
  require_clear_columns(table);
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
      if (!agree(first, assignment)) {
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
