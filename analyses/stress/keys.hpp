#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& stress_table();

}  // namespace guldin
