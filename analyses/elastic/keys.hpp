#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& elastic_table();
const TableSpec& probe_table();

}  // namespace guldin
