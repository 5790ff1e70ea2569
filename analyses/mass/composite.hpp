// A mass made of simple bodies and parts of the model, less its holes and overlaps.
#pragma once

#include "analyses/mass/mass_sum.hpp"

namespace guldin {

MassSums weigh_composite(const MassRequest& request, Evaluation& evaluation);

}  // namespace guldin
