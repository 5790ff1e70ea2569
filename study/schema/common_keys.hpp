// The keys that several analyses share. study/read/common_keys.hpp reads them. Each is also an option of the command.
#pragma once

#include <string>

#include "study/schema/schema.hpp"

namespace guldin {

// Faces or edges of the model: a number, { near = [x, y, z] }, or a list of either.
KeySpec shapes_key(std::string key, std::string label, std::string help);
KeySpec face_key();
KeySpec near_key();
KeySpec part_key();
KeySpec layer_key();
KeySpec material_key(std::string help);
KeySpec materials_key(std::string help);
KeySpec mass_tolerance_key();  // of a row of materials, or a part of a composite
// "x", "y", "z" or { through, direction }.
KeySpec axis_key(std::string key, std::string label, std::string help);
KeySpec plane_key();

// The inline tables of these keys.
const TableSpec& near_table();
const TableSpec& assignment_table();  // of one part in `materials`
const TableSpec& axis_table();
const TableSpec& plane_table();

// For a table in { }.
TableSpec inline_table(std::vector<KeySpec> fields);

// One of the inline tables that a key takes, which `shape = "NAME"` chooses. That key is added to `fields`.
TableSpec shape_table(std::string name, std::string help, std::vector<KeySpec> fields);

}  // namespace guldin
