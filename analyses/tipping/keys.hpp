#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& tipping_table();

}  // namespace guldin
