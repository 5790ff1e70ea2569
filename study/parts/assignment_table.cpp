// Reads the rows of a CSV table of materials.
#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <tuple>

#include "core/text.hpp"
#include "platform/encoding.hpp"
#include "platform/files.hpp"
#include "study/parts/assignment.hpp"
#include "study/parts/material_columns.hpp"
#include "study/parts/part_material.hpp"

namespace guldin {
namespace {

// What bills of materials write for a part without a material.
bool means_none(const std::string& name) {
  const std::string text = folded(name);
  return text == "-" || text == "n/a" || text == "none" || text == "material <not specified>";
}

// The numbers of one cell, such as "330, 96, 52" or "[330 96 52]". A comma may also be a decimal mark, so it is the
// last separator to be tried.
std::vector<double> listed_numbers(const CsvTable& table, CsvRow row, std::string_view column,
                                   const Dimension& dimension, const Units& units) {
  std::string& cell = row.cells[table.find_column(column).value()];
  std::string text = cell;
  if (text.size() > 1 && (text.front() == '[' || text.front() == '(')) text = text.substr(1, text.size() - 2);
  for (const std::string_view separator : {";", ", ", " ", ","}) {
    std::vector<std::string_view> pieces;
    for (std::string_view rest = text; !rest.empty();) {
      const std::string_view piece = rest.substr(0, rest.find(separator));
      if (!trimmed(piece).empty()) pieces.push_back(trimmed(piece));
      rest.remove_prefix(std::min(piece.size() + separator.size(), rest.size()));
    }
    if (pieces.size() != 3 && (pieces.size() != 6 || dimension == kLength)) continue;
    std::vector<double> numbers;
    for (const std::string_view piece : pieces) {
      cell = piece;
      numbers.push_back(table.quantity(row, column, dimension, units).value_or(0));
    }
    return numbers;
  }
  throw Refusal("bad-value", fmt::format("the column '{}' needs {} numbers, with semicolons between them", column,
                                         dimension == kLength ? "three" : "three or six"));
}

// From the column `list`, or from one column for each; none if all are empty. The first three are needed.
std::vector<double> numbers_of(const CsvTable& table, const CsvRow& row, std::string_view list,
                               const std::vector<std::string_view>& singles, const Dimension& dimension,
                               const Units& units) {
  const auto is_given = [&](std::string_view column) {
    const std::string text = table.text(row, column);
    return !text.empty() && text != "-";
  };
  if (std::ranges::none_of(singles, is_given))
    return is_given(list) ? listed_numbers(table, row, list, dimension, units) : std::vector<double>();
  if (is_given(list)) throw Refusal("bad-table", fmt::format("give either '{}' or '{}' and so on", list, singles[0]));
  std::vector<double> numbers;
  for (const std::string_view column : singles) {
    if (numbers.size() < 3 && !is_given(column))
      throw Refusal("bad-table", fmt::format("its '{}' lacks '{}'", list, column));
    numbers.push_back(table.quantity(row, column, dimension, units).value_or(0));
  }
  return numbers;
}

// A bill of materials may have a column "Tolerance" that is about dimensions. Its cells have no % and no mass.
std::optional<MassTolerance> tolerance_of(const CsvTable& table, CsvRow row, const Units& units) {
  const std::optional<std::size_t> index = table.find_column("tolerance");
  if (!index || row.cells[*index].empty() || row.cells[*index] == "-") return std::nullopt;
  const CsvColumn& column = table.columns()[*index];
  std::string& cell = row.cells[*index];
  for (const std::string_view sign : {"±", "+/-", "+-"}) {
    if (cell.starts_with(sign)) cell = std::string(trimmed(cell.substr(sign.size())));
  }
  const bool is_bare = !cell.empty() && cell.back() >= '0' && cell.back() <= '9';
  const std::string unit =
      is_bare ? column.unit : cell.substr(std::min(cell.find_last_of("0123456789") + 1, cell.size()));
  if (trimmed(unit) == "%") return mass_tolerance(with_point(cell, std::nullopt, ',') + (is_bare ? "%" : ""));
  const std::optional<Quantity> named = find_unit(trimmed(unit));
  if (named && named->dimension == kMass)
    return mass_tolerance(fmt::format("{} kg", table.quantity(row, "tolerance", kMass, units).value_or(0)));
  const bool is_about_dimensions = !(is_bare && unit.empty()) && folded(column_of(column.title).name) == "tolerance";
  return is_about_dimensions ? std::nullopt : std::optional(mass_tolerance(cell));
}

// In a bill of materials that column may hold who drew the part. A misspelt "no" is refused as an unknown part.
bool is_drawn(const std::string& cell) {
  const std::string text = folded(cell);
  return text != "false" && text != "no" && text != "n" && text != "0";
}

void add_data_sheet(const CsvTable& table, const CsvRow& row, const Units& units, Assignment& assignment) {
  const std::vector<double> centre = numbers_of(table, row, "center", {"cx", "cy", "cz"}, kLength, units);
  if (!centre.empty()) assignment.centre = Vec3{centre[0], centre[1], centre[2]};
  const std::vector<double> inertia =
      numbers_of(table, row, "inertia", {"ixx", "iyy", "izz", "ixy", "ixz", "iyz"}, kMassMoment, units);
  if (!inertia.empty()) assignment.tensor = stated_tensor(inertia);
  assignment.tolerance = tolerance_of(table, row, units);
  assignment.drawn = is_drawn(table.text(row, "drawn"));
  check_assignment(assignment);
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
  const auto figures = [](const Assignment& row) {
    return std::tie(row.mass, row.centre, row.tensor, row.tolerance, row.drawn);
  };
  return figures(a) == figures(b) &&
         have_same_figures(a.material.value_or(Material{}), b.material.value_or(Material{}));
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
      add_data_sheet(table, row, units, assignment);
      if (!assignment.material && !assignment.mass && !assignment.tolerance) continue;
      if (assignment.part.empty()) throw Refusal("bad-table", "this row names no part");
      const auto [entry, is_new] = by_part.emplace(assignment.part, assignments.size());
      if (is_new) assignments.push_back(assignment);
      const Assignment& first = assignments[entry->second];
      if (!is_new && !assignment.drawn) {
        throw Refusal("bad-table", fmt::format("'{}' is on line {} too; give each item that is not drawn its own name",
                                               first.part, first.place.line));
      }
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
