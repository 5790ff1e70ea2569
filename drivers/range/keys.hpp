#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& range_table();

}  // namespace guldin
