#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& curve_table();
// Its option is --edge.
KeySpec edges_key();

}  // namespace guldin
