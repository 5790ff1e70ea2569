// The tables of statics that are no part of the structure.
#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& resultant_table();
const TableSpec& free_body_table();

Schema statics_schema();

}  // namespace guldin
