#pragma once

#include "report/presenter.hpp"

namespace guldin {

void lay_out_section(const Layout& layout);
void add_section_figure(const Layout& layout);
void add_mohr_figure(const Layout& layout);
// The textbook's tables, by which a composite section can be checked by hand. Other sections get none.
void lay_out_composite_area(const Layout& layout);

// Each section's outline, on a layer of its own.
std::string to_dxf(std::span<const Results> results);

}  // namespace guldin
