#pragma once

#include "analyses/mass/result.hpp"
#include "report/layout.hpp"

namespace guldin {

void lay_out_mass(const Layout& layout);
void add_mass_figure(const Layout& layout, const MassResult& mass);
// The textbook's tables, by which a composite mass can be checked by hand. Other masses get none.
void add_sum_tables(const Layout& layout, const MassResult& mass);

}  // namespace guldin
