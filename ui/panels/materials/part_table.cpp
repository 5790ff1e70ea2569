#include "ui/panels/materials/part_table.hpp"

#include <set>

#include "ui/panels/materials/part_rows.hpp"
#include "ui/panels/workspace/mass_settings.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

// The parts, then the sub-assemblies, then whatever else the study has a row for, such as one use of a part.
std::vector<std::string> drawn_names(const protocol::Outline& outline, const StudyText& study) {
  std::vector<std::string> names;
  std::set<std::string> seen{""};
  const auto add = [&](const std::string& name) {
    if (seen.insert(name).second) names.push_back(name);
  };
  for (const protocol::Product& part : outline.parts) add(part.name);
  for (const protocol::TreeRow& row : outline.tree) {
    if (row.parent && outline.tree[*row.parent].parent) add(outline.tree[*row.parent].product);
  }
  for (const std::string& name : drawn_rows(study)) add(name);
  return names;
}

}  // namespace

PartTable::PartTable(Workspace& workspace)
    : TypedTable(workspace, {{"Part", ""},
                             {"Material or density", "A material's name, or a density with its unit: 2700 kg/m^3"},
                             {"Known mass", "Of one instance, such as 4.2 kg. It comes before the material."},
                             {"Tolerance", "By how much the mass of each may be off: 5 % or 20 g"},
                             {"Centre",
                              "Of the known mass: x, y, z in the part's own frame, or of an item that is not drawn in "
                              "the model's"},
                             {"Inertia",
                              "Of the known mass, about its centre and along the same axes: Ixx, Iyy, Izz, and perhaps "
                              "Ixy, Ixz, Iyz as +∫xy dm"}}) {
  setObjectName("part_table");
}

std::vector<TypedTable::Row> PartTable::read_rows() const {
  const StudyText study = weighed_study(workspace());
  std::vector<Row> rows;
  const auto add = [&](const std::string& name, const Cell& label, const QString& tip, const QStringList& fixed) {
    Row& row = rows.emplace_back(Row{name, {label}, tip});
    for (const char* key : kPartKeys) row.cells.push_back({read_part(study, name, key), !fixed.contains(key)});
  };
  add("", {"All parts", false}, "It holds wherever a row below leaves it open", {"mass", "center", "inertia"});
  if (!materials_file(study).isEmpty()) return rows;
  for (const std::string& name : drawn_names(workspace().model_outline(), study)) {
    add(name, {QString::fromStdString(name), false}, {}, {});
  }
  for (const std::string& name : undrawn_rows(study)) {
    add(name, {QString::fromStdString(name)}, "It is not drawn, so it needs a mass and a centre", {"material"});
  }
  return rows;
}

QString PartTable::store(const std::string& name, int column, const QString& typed) {
  const QString what = name.empty() ? "Change all parts" : "Change " + QString::fromStdString(name);
  return edit_mass_settings(workspace(), what, [&](StudyText& study) {
    column == 0 ? rename_part_row(study, name, typed.toStdString())
                : write_part(study, name, kPartKeys.at(column - 1), typed, workspace().material_names());
  });
}

void PartTable::add_undrawn() {
  std::string name = "Item 1";
  for (int count = 2; !findItems(QString::fromStdString(name), Qt::MatchFixedString).isEmpty(); ++count) {
    name = "Item " + std::to_string(count);
  }
  emit stored(edit_mass_settings(workspace(), "Add an item", [&](StudyText& study) { add_undrawn_row(study, name); }));
  edit_name(name);
}

void PartTable::clear_current() {
  const std::string name = current_name();
  if (name.empty()) return;
  setCurrentItem(nullptr);  // which ends its edit
  emit stored(edit_mass_settings(workspace(), "Clear " + QString::fromStdString(name),
                                 [&](StudyText& study) { remove_part_row(study, name); }));
}

}  // namespace guldin
