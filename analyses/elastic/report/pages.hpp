#pragma once

#include "report/layout.hpp"

namespace guldin {

// The governing loads in full, with their figures if those are asked for, and the other combinations in a row each.
void lay_out_elastic(const Layout& layout);
void add_elastic_assumptions(const Results& results, const NumberStyle& style, Document& document);

}  // namespace guldin
