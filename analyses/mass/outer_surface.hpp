// What outside air, or a liquid round it, reaches of a mass.
#pragma once

#include "analyses/mass/result.hpp"
#include "geometry/solids/wetted.hpp"

namespace guldin {

// Leaves out point masses. Refuses thin bodies and sheets, which have no two sides to wet.
BodyPieces pieces_of(const MassResult& mass);

struct OuterSurface {
  double area = 0;  // NaN if it was not worked out
};

// One solid takes no time. Any others must be united and meshed first, which is done only if they are `asked` for.
OuterSurface outer_surface_of(const MassResult& mass, bool asked, double tolerance);

const ResultFields<OuterSurface>& outer_surface_fields();

}  // namespace guldin
