#include <algorithm>

#include "drivers/list.hpp"
#include "plugin/forms/forms.hpp"
#include "study/schema/settings.hpp"

namespace guldin {

std::span<const TableSpec> study_tables() {
  static const std::vector<TableSpec> all = [] {
    std::vector<TableSpec> tables{parameters_table(), material_table()};
    for (const Schema& schema : schemas()) tables.insert(tables.end(), schema.tables.begin(), schema.tables.end());
    return tables;
  }();
  return all;
}

const TableSpec* table_of(std::string_view table) {
  const auto found = std::ranges::find(study_tables(), table, &TableSpec::table);
  return found == study_tables().end() ? nullptr : &*found;
}

std::span<const TableSpec> forms() {
  static const std::vector<TableSpec> all = [] {
    std::vector<TableSpec> tables(study_tables().begin(), study_tables().end());
    std::erase_if(tables, [](const TableSpec& table) { return !table.has_form; });
    for (TableSpec& table : tables) std::erase_if(table.fields, [](const KeySpec& key) { return !key.in_form; });
    return tables;
  }();
  return all;
}

const TableSpec* form_of(std::string_view table) {
  const auto found = std::ranges::find(forms(), table, &TableSpec::table);
  return found == forms().end() ? nullptr : &*found;
}

std::vector<std::string> picks_for(const KeySpec& field) {
  using enum KeySpec::Kind;
  if (takes_only_faces(field)) return {"face"};
  // A seat that is `among` faces takes no edge, and a vertex only for its point.
  if (field.kind == seat && !field.choices.empty()) return {"face", "vertex"};
  if (field.kind == seat || field.kind == point || field.kind == points) return {"face", "edge", "vertex"};
  if (field.kind == direction) return {"face", "edge"};
  if (field.kind == parts) return {"part"};
  if ((field.kind == name || field.kind == names) && std::ranges::count(field.choices, "body") > 0) return {"face"};
  return {};
}

bool takes_only_faces(const KeySpec& field) { return field.kind == KeySpec::Kind::seat && field.key == "face"; }

bool is_axis(const KeySpec& field) { return field.kind == KeySpec::Kind::direction && !field.tables.empty(); }

std::string point_key_of(const KeySpec& axis) { return axis.key + ".through"; }

bool reads_results(const KeySpec& field) {
  return field.kind == KeySpec::Kind::comparison || field.kind == KeySpec::Kind::expression;
}

bool is_shown(const KeySpec& field, const FormValues& values) {
  if (field.shown_by.empty()) return true;
  const auto choice = values.find(field.shown_by);
  return choice != values.end() && std::ranges::count(field.shown_for, choice->second) > 0;
}

}  // namespace guldin
