#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& check_table();

}  // namespace guldin
