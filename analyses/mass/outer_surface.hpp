// What outside air, or a liquid round it, reaches of a mass.
#pragma once

#include "analyses/mass/result.hpp"
#include "geometry/solids/wetted.hpp"

namespace guldin {

// Leaves out point masses. Refuses thin bodies and sheets, which have no two sides to wet.
BodyPieces pieces_of(const MassResult& mass);

// One solid takes no time. Any others must be united and meshed first, which is done only if they are `asked` for;
// otherwise it is NaN.
double outer_area_of(const MassResult& mass, bool asked, double tolerance);

}  // namespace guldin
