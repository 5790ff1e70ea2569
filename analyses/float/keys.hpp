#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& float_table();

}  // namespace guldin
