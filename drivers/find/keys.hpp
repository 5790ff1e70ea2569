#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& find_table();
// Which [range] has too.
KeySpec within_key();

}  // namespace guldin
