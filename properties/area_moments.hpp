// Integrals over a plane region.
#pragma once

#include <span>

#include "core/shapes/region.hpp"

namespace guldin {

// About the origin of the region's coordinates. They add up, with weights for holes or other materials.
struct AreaMoments {
  double area = 0;
  double x = 0;   // ∫x dA
  double y = 0;   // ∫y dA
  double xx = 0;  // ∫x² dA
  double yy = 0;  // ∫y² dA
  double xy = 0;  // +∫xy dA

  [[nodiscard]] Vec2 centroid() const { return {x / area, y / area}; }
  // Of the same area, moved. Moving toward the origin from afar loses digits: move the region instead.
  [[nodiscard]] AreaMoments moved(Vec2 by) const {
    return {area,
            x + by.x * area,
            y + by.y * area,
            xx + by.x * (2 * x + by.x * area),
            yy + by.y * (2 * y + by.y * area),
            xy + by.x * y + by.y * (x + by.x * area)};
  }
};

inline AreaMoments operator+(const AreaMoments& a, const AreaMoments& b) {
  return {a.area + b.area, a.x + b.x, a.y + b.y, a.xx + b.xx, a.yy + b.yy, a.xy + b.xy};
}
inline AreaMoments operator*(double s, const AreaMoments& a) {
  return {s * a.area, s * a.x, s * a.y, s * a.xx, s * a.yy, s * a.xy};
}

// A region whose area counts `weight` times, as that of a stiffer or stronger material does.
struct WeightedRegion {
  Region region;
  double weight = 1;  // positive
};

struct AreaIntegral {
  AreaMoments moments;
  Box2 box;
  // Quadrature and round-off, as an area: each moment errs by less than this times its integrand's peak in the box.
  double error = 0;
};

// The tolerance is relative, and matters only where no exact rule exists.
AreaIntegral integrate_area(const Region& region, double tolerance);
AreaIntegral integrate_area(std::span<const WeightedRegion> parts, double tolerance);

}  // namespace guldin
