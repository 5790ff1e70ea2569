// Open CASCADE's curves and surfaces as core's, with the same parameters. For this folder's sources only.
#pragma once

#include "core/shapes/surface.hpp"

class Geom_Curve;
class Geom2d_Curve;
class Geom_Surface;

namespace guldin {

// A placement that takes a nearby point off before it turns, so that far coordinates keep their digits.
struct LocalPlacement {
  Mat3 linear = Mat3::identity();
  Vec3 from;  // in the source's coordinates: the point that goes to the origin

  [[nodiscard]] Vec3 operator()(const Vec3& p) const { return linear * (p - from); }
};

Curve plain_curve(const Geom_Curve& curve, const LocalPlacement& place);
Curve plain_curve(const Geom2d_Curve& curve);
Surface plain_surface(const Geom_Surface& surface, const LocalPlacement& place);

}  // namespace guldin
