// The columns of a table of materials, under the titles that people and bills of materials give them.
#pragma once

#include "core/table.hpp"
#include "study/parts/assignment.hpp"

namespace guldin {

// Names the columns `part`, `material`, `density`, `mass`, `e`, `poisson`, `yield` and `expansion`; `tolerance` and
// `drawn`; `center` and `inertia`, and their components. All others get no name.
const CsvHeader& material_header();

// Refuses a table in which a column that was surely meant to count would be ignored, or in which none counts.
void require_clear_columns(const CsvTable& table);

}  // namespace guldin
