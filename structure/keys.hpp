// The tables of a structure.
#pragma once

#include <vector>

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& points_table();
const TableSpec& body_table();
const TableSpec& member_table();
const TableSpec& every_table();
// The keys of a member that [every.TYPE] can give to all members of a type.
const TableSpec& member_properties_table();
const TableSpec& rope_table();
const TableSpec& support_table();
const TableSpec& joint_table();
const TableSpec& load_table();
const TableSpec& combination_table();

// All of them, and the lists `bars`, `cables` and `beams`.
const std::vector<TableSpec>& structure_tables();

}  // namespace guldin
