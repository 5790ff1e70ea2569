#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& report_table();

}  // namespace guldin
