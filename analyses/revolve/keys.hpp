#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& revolve_table();

}  // namespace guldin
