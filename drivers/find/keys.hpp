#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& find_table();

}  // namespace guldin
