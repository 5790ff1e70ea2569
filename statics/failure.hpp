#pragma once

#include "statics/equations.hpp"

namespace guldin {

// For a structure whose cables or contacts cannot hold it, or that is a driven mechanism: says why, how it gives way,
// and what acts at the contacts that slide.
void explain_failure(const Equations& equations, bool is_mechanism, Equilibrium& result);

}  // namespace guldin
