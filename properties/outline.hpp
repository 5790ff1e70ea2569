// The outside of a plane section: what is painted, and the circle that an extrusion's die must hold.
#pragma once

#include "core/shapes/region.hpp"

namespace guldin {

struct OutlineProperties {
  double outer_perimeter = 0;  // without holes, and without the pieces that lie in them
  // The least circle that holds the region. The radius is good to 1e-12 of itself. Where the circle only touches
  // curves other than circles, the centre is good to 1e-6 of the radius.
  Vec2 centre;
  double radius = 0;
};

OutlineProperties outline_properties(const Region& region, double tolerance);

}  // namespace guldin
