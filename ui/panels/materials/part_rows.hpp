// The rows of the mass table's `materials`, as they are typed. The study is one that weighed_study() gives.
#pragma once

#include <QStringList>
#include <array>

#include "ui/panels/workspace/shared_materials.hpp"

namespace guldin {

// The keys of a row that can be typed. "material" takes a density too.
inline constexpr std::array kPartKeys{"material", "mass", "tolerance", "center", "inertia"};

// An empty part stands for those that have no row of their own. It has only a material and a tolerance.
QString read_part(const StudyText& study, const std::string& part, const std::string& key);
// The row's other keys stay. Refuses a text that the key cannot take.
void write_part(StudyText& study, const std::string& part, const std::string& key, const QString& typed,
                const QStringList& materials);

// The names that have a row.
std::vector<std::string> drawn_rows(const StudyText& study);
std::vector<std::string> undrawn_rows(const StudyText& study);
void add_undrawn_row(StudyText& study, const std::string& name);
void rename_part_row(StudyText& study, const std::string& part, const std::string& name);
void remove_part_row(StudyText& study, const std::string& part);

// The file that lists the parts' materials, if the study has one instead of rows.
QString materials_file(const StudyText& study);

// The keys `material` and `materials` of a section, as TOML; empty where there is none.
struct SectionMaterials {
  std::string common;
  std::string by_part;
};

SectionMaterials section_materials(const StudyText& study, const PartTree& tree);

}  // namespace guldin
