#include "ui/panels/materials/material_table.hpp"

#include "plugin/forms/forms.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

const TableSpec& form() { return *table_of("material"); }

}  // namespace

MaterialTable::MaterialTable(Workspace& workspace) : TypedTable(workspace, titles()) {
  setObjectName("material_table");
}

std::vector<TypedTable::Title> MaterialTable::titles() {
  std::vector<Title> titles{{"Own material", "The name by which parts take it"}};
  for (const KeySpec& field : form().fields) {
    titles.push_back({QString::fromStdString(field.label), QString::fromStdString(field.help)});
  }
  return titles;
}

std::vector<TypedTable::Row> MaterialTable::read_rows() const {
  const TomlNode* materials = workspace().study().find({"material"});
  if (materials == nullptr) return {};
  std::vector<Row> rows;
  for (const TomlNode& material : materials->children) {
    FormValues values = read_form(workspace().study(), form(), material.key);
    Row& row = rows.emplace_back(Row{material.key, {{QString::fromStdString(material.key)}}});
    for (const KeySpec& field : form().fields) row.cells.push_back({QString::fromStdString(values[field.key])});
  }
  return rows;
}

QString MaterialTable::store(const std::string& name, int column, const QString& typed) {
  return workspace().edit("Change " + QString::fromStdString(name), [&](StudyText& study) {
    column == 0 ? rename_item(study, {"material", name, ""}, typed.toStdString())
                : write_form(study, form(), name, {{form().fields.at(column - 1).key, typed.toStdString()}});
  });
}

void MaterialTable::add_material() {
  const std::string name = free_name(workspace().study(), form());
  emit stored(workspace().edit("Add a material", [&](StudyText& study) { study.add_table({"material", name}); }));
  edit_name(name);
}

void MaterialTable::remove_current() {
  const std::string name = current_name();
  if (name.empty()) return;
  setCurrentItem(nullptr);  // which ends its edit
  emit stored(workspace().edit("Remove " + QString::fromStdString(name), [&](StudyText& study) {
    remove_item(study, {"material", name, ""});
  }));
}

}  // namespace guldin
