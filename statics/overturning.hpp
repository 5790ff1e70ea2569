// Whether the loads make a free motion grow, as they do that of a column on one pin.
#pragma once

#include "statics/resistance.hpp"

namespace guldin {

// Sets the result's `free_motions`, and makes an unstable one its only motion. Every force of `example` must be
// known. An unknown load counts as holding the structure, since it is whatever equilibrium needs.
void check_free_motions(const Equations& equations, const Equilibrium& example, const Resistance& resistance,
                        Equilibrium& result);

}  // namespace guldin
