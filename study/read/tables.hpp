// The reader of each kind of table in a study. study_file.cpp lists them, and calls one for each `[KIND.NAME]`.
#pragma once

#include "study/read/entry.hpp"
#include "study/study.hpp"

namespace guldin {

void read_section(const Entry& entry, Study& study);
void read_stress(const Entry& entry, Study& study);
void read_scan(const Entry& entry, Study& study);
void read_curve(const Entry& entry, Study& study);
void read_revolve(const Entry& entry, Study& study);
void read_mass(const Entry& entry, Study& study);
void read_surface(const Entry& entry, Study& study);
void read_check(const Entry& entry, Study& study);

// The tables of statics refer to each other, and so are read together, after the sections.
const Keys& statics_keys();
void read_statics(const StudyTable& top, Study& study);

// Each [KIND.NAME].
std::vector<Entry> tables_of(const StudyTable& top, std::string_view kind);
// Refuses a name that cannot stand in the path of a result.
void require_name(std::string_view name, const Entry& entry);

// A number, `{ near = [x, y, z] }`, or a list of either.
ShapeChoice read_shapes(const Entry& entry);
// From a table's `face`, or from its `near`.
ShapeChoice read_faces(const StudyTable& table);
// { Pin = "brass", Motor = { mass = 4.2 } }, or a table's file.
std::vector<Assignment> read_materials(const Entry& entry);
Material with_density(const Entry& density, Material material = {});

// "x", "y", "z" or { through, direction }.
Axis axis_of(const Entry& entry);

}  // namespace guldin
