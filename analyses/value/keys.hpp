#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& value_table();

}  // namespace guldin
