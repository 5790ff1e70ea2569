// The table of the study in which the mass panel keeps its materials and its reference point.
#pragma once

#include <QStringList>
#include <string>

#include "study/toml/study_text.hpp"

namespace guldin {

// What one part, or all others, are made of; as typed.
struct TypedMaterial {
  QString material;  // a name or a density
  QString mass;      // of one instance
};

// The study's first [mass.NAME] that weighs all of the model, or else a new one.
KeyPath mass_settings_path(const StudyText& study);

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
