// The table of the study in which the panels keep the parts' materials, and the mass panel its settings.
#pragma once

#include <QString>
#include <functional>
#include <string>

#include "ui/panels/workspace/shared_materials.hpp"

namespace guldin {

class Workspace;

// The study from which to read them: one without the table is weighed with its bodies' materials.
StudyText weighed_study(const Workspace& workspace);
// As Workspace::edit(), on that study. The bodies follow.
QString edit_mass_settings(Workspace& workspace, const QString& what, const std::function<void(StudyText&)>& change);

// Null if the table lacks the key.
const TomlNode* mass_setting(const StudyText& study, const KeyPath& key);
// An empty value removes the key.
void set_mass_setting(StudyText& study, const KeyPath& key, const std::string& value);

// Copies the table to [mass.NAME] of `target`, for these parts or else for all.
void copy_mass_settings(const StudyText& study, StudyText& target, const std::string& name,
                        const std::vector<std::string>& parts);

}  // namespace guldin
