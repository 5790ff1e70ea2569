#include "ui/panels/workspace/mass_settings.hpp"

#include "ui/panels/common/typed_fields.hpp"
#include "ui/panels/workspace/workspace.hpp"

namespace guldin {
namespace {

KeyPath path_of_setting(const StudyText& study, const KeyPath& key) {
  KeyPath path = mass_settings_path(study);
  path.insert(path.end(), key.begin(), key.end());
  return path;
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

const TomlNode* mass_setting(const StudyText& study, const KeyPath& key) {
  return study.find(path_of_setting(study, key));
}

void set_mass_setting(StudyText& study, const KeyPath& key, const std::string& value) {
  const KeyPath path = path_of_setting(study, key);
  value.empty() ? study.remove(path) : study.set(path, value);
}

void copy_mass_settings(const StudyText& study, StudyText& target, const std::string& name,
                        const std::vector<std::string>& parts) {
  target.add_table({"mass", name});
  if (!parts.empty()) target.set({"mass", name, "part"}, toml_names(parts));
  if (const TomlNode* table = mass_setting(study, {})) {
    for (const TomlNode& key : table->children) target.set({"mass", name, key.key}, toml_value(key));
  }
}

}  // namespace guldin
