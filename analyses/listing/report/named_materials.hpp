#pragma once

#include "report/numbers.hpp"

namespace guldin {

// The materials that a study names, with their figures and where those come from.
void add_named_materials(const Results& results, const NumberStyle& style, Document& document);

}  // namespace guldin
