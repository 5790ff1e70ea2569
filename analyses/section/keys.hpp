#pragma once

#include <vector>

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& section_table();

// The options that choose a section of a file, which section_request() reads.
std::vector<OptionSpec> section_choice_options();

}  // namespace guldin
