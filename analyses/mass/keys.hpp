#pragma once

#include "study/schema/schema.hpp"

namespace guldin {

const TableSpec& mass_table();
// `of`, in a table that follows from a mass. named_mass.hpp reads it.
KeySpec of_mass_key();
// The entry of `parts` that names a part of the model, and so needs no `shape`.
const TableSpec& model_part_table();

}  // namespace guldin
