#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& surface_table();

}  // namespace guldin
