// The table of the study in which the mass panel keeps its materials and its reference point.
#pragma once

#include <QStringList>
#include <functional>
#include <string>

#include "ui/panels/workspace/shared_materials.hpp"

namespace guldin {

class Workspace;

// What one part, or all others, are made of; as typed.
struct TypedMaterial {
  QString material;  // a name or a density
  QString mass;      // of one instance
};

// The study from which the functions below read: one without the table is weighed with its bodies' materials.
StudyText weighed_study(const Workspace& workspace);
// As Workspace::edit(), on that study. The bodies follow.
QString edit_mass_settings(Workspace& workspace, const QString& what, const std::function<void(StudyText&)>& change);

// An empty part stands for those that have no row of their own.
TypedMaterial read_material(const StudyText& study, const std::string& part);
// Refuses a text that is neither one of `materials` nor a quantity.
void write_material(StudyText& study, const std::string& part, const TypedMaterial& typed,
                    const QStringList& materials);
// The file that lists the parts' materials, if the study has one instead of rows.
QString materials_file(const StudyText& study);
// Those rows, or that file's name, as TOML; empty if there are none.
std::string part_materials(const StudyText& study);
// The name of the material of all other parts; empty if they have none, or only a density.
QString common_material(const StudyText& study);

QString read_about(const StudyText& study);
void write_about(StudyText& study, const QString& typed);
QString read_thickness(const StudyText& study);
void write_thickness(StudyText& study, const QString& typed);

// Copies the table to [mass.NAME] of `target`, for these parts or else for all.
void copy_mass_settings(const StudyText& study, StudyText& target, const std::string& name, const QStringList& parts);

}  // namespace guldin
