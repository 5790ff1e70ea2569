#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& liquid_table();

}  // namespace guldin
