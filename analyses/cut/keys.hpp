#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& cut_table();

}  // namespace guldin
