#include "ui/panels/mass/mass_settings.hpp"

#include <QRegularExpression>

#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

KeyPath below(KeyPath path, const KeyPath& more) {
  path.insert(path.end(), more.begin(), more.end());
  return path;
}

const TomlNode* find_key(const StudyText& study, const KeyPath& key) {
  return study.find(below(mass_settings_path(study), key));
}

// An empty value removes the key.
void set_key(StudyText& study, const KeyPath& key, const std::string& value) {
  const KeyPath path = below(mass_settings_path(study), key);
  value.empty() ? study.remove(path) : study.set(path, value);
}

// A material's name may look like a number too: 304.
bool is_density(const StudyText& study, const QString& typed, const QStringList& materials) {
  static const QRegularExpression kArithmetic(R"(^[\d.(+-]|[*/])");
  if (materials.contains(typed, Qt::CaseInsensitive)) return false;
  return study.find({"parameters", typed.toStdString()}) != nullptr || typed.contains(kArithmetic);
}

}  // namespace

StudyText weighed_study(const Workspace& workspace) {
  return with_mass_settings(workspace.study(), workspace.model_outline().tree);
}

QString edit_mass_settings(Workspace& workspace, const QString& what, const std::function<void(StudyText&)>& change) {
  return workspace.edit(what, [&](StudyText& study) {
    const StudyText before = weighed_study(workspace);
    StudyText changed = before;
    change(changed);
    if (changed.text() == before.text()) return;
    share_materials(before, changed, workspace.model_outline().tree);
    study = changed;
  });
}

TypedMaterial read_material(const StudyText& study, const std::string& part) {
  const TomlNode* row = find_key(study, part.empty() ? KeyPath() : KeyPath{"materials", part});
  if (row == nullptr || row->kind != TomlNode::Kind::table) return {as_typed(row), {}};
  const TomlNode* density = row->child("density");
  return {as_typed(density != nullptr ? density : row->child("material")), as_typed(row->child("mass"))};
}

void write_material(StudyText& study, const std::string& part, const TypedMaterial& typed,
                    const QStringList& materials) {
  const QString made_of = typed.material.trimmed();
  const bool by_density = is_density(study, made_of, materials);
  const std::string density = by_density ? typed_quantity("Density", made_of, kDensity) : "";
  const std::string material = by_density || made_of.isEmpty() ? "" : toml_string(made_of.toStdString());
  if (part.empty()) {
    set_key(study, {"material"}, material);
    set_key(study, {"density"}, density);
    return;
  }
  std::string row = by_density ? "{ density = " + density + " }" : material;
  // A known mass takes the place of a density.
  if (!typed.mass.trimmed().isEmpty()) {
    row = "{ " + (material.empty() ? "" : "material = " + material + ", ") +
          "mass = " + typed_quantity("Mass", typed.mass, kMass) + " }";
  }
  set_key(study, {"materials", part}, row);
  const TomlNode* rows = find_key(study, {"materials"});
  if (rows != nullptr && rows->children.empty()) set_key(study, {"materials"}, "");
}

QString materials_file(const StudyText& study) {
  const TomlNode* rows = find_key(study, {"materials"});
  return rows != nullptr && rows->kind == TomlNode::Kind::text ? as_typed(rows) : QString();
}

std::string part_materials(const StudyText& study) {
  const TomlNode* rows = find_key(study, {"materials"});
  return rows != nullptr ? toml_value(*rows) : "";
}

QString common_material(const StudyText& study) { return as_typed(find_key(study, {"material"})); }

QString read_about(const StudyText& study) { return as_typed(find_key(study, {"about"})); }
QString read_thickness(const StudyText& study) { return as_typed(find_key(study, {"thickness"})); }

void write_about(StudyText& study, const QString& typed) {
  set_key(study, {"about"}, typed.trimmed().isEmpty() ? "" : typed_vector("About", typed, kLength));
}

void write_thickness(StudyText& study, const QString& typed) {
  set_key(study, {"thickness"}, typed.trimmed().isEmpty() ? "" : typed_quantity("Thickness", typed, kLength));
}

void copy_mass_settings(const StudyText& study, StudyText& target, const std::string& name, const QStringList& parts) {
  target.add_table({"mass", name});
  if (!parts.isEmpty()) {
    std::string names;
    for (const QString& part : parts) names += (names.empty() ? "" : ", ") + toml_string(part.toStdString());
    target.set({"mass", name, "part"}, "[" + names + "]");
  }
  if (const TomlNode* table = find_key(study, {})) {
    for (const TomlNode& key : table->children) target.set({"mass", name, key.key}, toml_value(key));
  }
}

}  // namespace guldin
