// The figures of sections, stresses, revolutions and masses. Each adds itself to the layout's document, if that is to
// have figures and there is something to show.
#pragma once

#include "report/layout.hpp"

namespace guldin {

void add_section_figure(const Layout& layout);
void add_mohr_figure(const Layout& layout);
void add_stress_figures(const Layout& layout);
void add_revolve_figure(const Layout& layout);
void add_mass_figure(const Layout& layout);

}  // namespace guldin
