// Each kind of diagram that a report on statics has.
#pragma once

#include "analyses/statics/report/figures/sketch.hpp"

namespace guldin {

Figure free_body_figure(const Structure& structure, Selection selection, const ForceSet& forces,
                        const NumberStyle& style, std::string caption);
// The loads of a study without supports, and their resultant on its line of action.
Figure force_system_figure(ForceSet forces, bool plane, const NumberStyle& style);
// Tip to tail and to scale, with the resultant if they do not close.
Figure force_polygon(const ForceSet& forces, bool plane, const NumberStyle& style, std::string caption);
// Bars, cables and springs, by tension and compression.
Figure axial_force_figure(const Structure& structure, const Equilibrium& equilibrium, const NumberStyle& style);
Figure motion_figure(const Structure& structure, const Motion& motion, const ForceSet& forces, const NumberStyle& style,
                     std::string caption);

// Stacked charts if the beams run on in one line, and else each quantity drawn on the frame. A quantity that is 0 or
// unknown throughout has none. With `main_only` a frame gets its bending moments alone.
std::vector<Figure> beam_diagrams(const Structure& structure, const Equilibrium& equilibrium, const NumberStyle& style,
                                  bool main_only);

}  // namespace guldin
