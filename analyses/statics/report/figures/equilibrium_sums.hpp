#pragma once

#include "analyses/statics/report/force_set.hpp"
#include "report/numbers.hpp"

namespace guldin {

// The equations of equilibrium of a free body, term by term, with moments about its first reaction.
Table equilibrium_sums(const Structure& structure, const ForceSet& forces, const NumberStyle& style);

}  // namespace guldin
