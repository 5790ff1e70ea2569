// Reads the parts of a section.
#pragma once

#include "analyses/section/request.hpp"
#include "study/read/entry.hpp"

namespace guldin {

// An item of `parts`.
SectionPart read_section_part(const Entry& entry);
// From the value of `profile`.
SectionPart read_profile(const Entry& name);
// From a table's `file`, `layer` and `input_units`.
Source read_section_file(const StudyTable& table);

// From `face`, `near`, `plane` and `part`.
void read_model_choice(const StudyTable& table, ShapeChoice& faces, std::optional<Plane>& plane,
                       std::vector<std::string>& parts);

}  // namespace guldin
