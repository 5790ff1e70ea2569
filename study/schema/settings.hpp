// The keys and tables that any study has, whatever it asks for.
#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

// Those above the first table.
const TableSpec& settings_table();
const TableSpec& parameters_table();
const TableSpec& material_table();

}  // namespace guldin
