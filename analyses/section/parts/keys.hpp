// The keys of the parts of a section.
#pragma once

#include <vector>

#include "study/schema/schema.hpp"

namespace guldin {

// One for each value of `shape`.
const std::vector<TableSpec>& section_part_tables();

// A section has these too.
KeySpec profile_key();
KeySpec file_key();
KeySpec input_units_key();

}  // namespace guldin
