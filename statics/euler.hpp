// A single strut with pinned ends.
#pragma once

#include <optional>

#include "statics/structure.hpp"

namespace guldin {

// E·I about the weakest axis. Of a plane member whose other stiffness is not given, that in its plane.
std::optional<double> least_bending(const Stiffness& stiffness, bool plane);

// π²EI/L² about that axis; NaN if it is unknown.
double euler_load(const Stiffness& stiffness, double length, bool plane);

}  // namespace guldin
