// The textbook's tables, by which a composite shape can be checked by hand. Other shapes get none.
#pragma once

#include "report/layout.hpp"

namespace guldin {

void lay_out_composite_area(const Layout& layout);
void lay_out_composite_mass(const Layout& layout);

}  // namespace guldin
