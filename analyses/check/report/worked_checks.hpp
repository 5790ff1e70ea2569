// The checks as a calculation shows them.
#pragma once

#include "report/numbers.hpp"

namespace guldin {

// The verdict with what governs it, and then each check with its formula, its numbers put in, and its use.
void add_worked_checks(const Results& results, const NumberStyle& style, Document& document);

}  // namespace guldin
