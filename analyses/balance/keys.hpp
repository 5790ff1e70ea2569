#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& balance_table();

}  // namespace guldin
