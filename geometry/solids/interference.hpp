// Whether two solids share space, rather than merely touch.
#pragma once

#include <optional>

#include "geometry/solids/faceted_solid.hpp"

namespace guldin {

// The box round a box that has been placed.
Box3 placed_box(const Box3& box, const Placement& placement);

// In these `a_to_b` takes a's coordinates to b's, in which the tolerance and the result are.

// A point of one that lies more than `tolerance` inside the other, by their true faces and edges. An overlap is found
// once it is about three tolerances deep.
std::optional<Vec3> common_point(const FacetedSolid& a, const FacetedSolid& b, const Placement& a_to_b,
                                 double tolerance);

// Whether every face of each lies on the other's surface, judged by one point of it.
bool surfaces_coincide(const FacetedSolid& a, const FacetedSolid& b, const Placement& a_to_b, double tolerance);

}  // namespace guldin
