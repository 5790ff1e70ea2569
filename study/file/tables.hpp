// The reader of each kind of table in a study. study_file.cpp lists them, and calls one for each `[KIND.NAME]`.
#pragma once

#include "study/file/reader.hpp"
#include "study/study.hpp"

namespace guldin {

void read_section(const Entry& entry, Study& study);
void read_curve(const Entry& entry, Study& study);
void read_revolve(const Entry& entry, Study& study);
void read_mass(const Entry& entry, Study& study);
void read_surface(const Entry& entry, Study& study);
void read_check(const Entry& entry, Study& study);

// From a table's `face`, which is a number, a list of them or `{ near = [x, y, z] }`, or from its `near`.
FaceChoice read_faces(const StudyTable& table);

}  // namespace guldin
