#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& lift_table();

}  // namespace guldin
