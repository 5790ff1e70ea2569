// Surfaces, with the parameters that the CAD model gives them.
#pragma once

#include "core/shapes/curve.hpp"

namespace guldin {

struct SurfacePoint {
  Vec3 at;
  Vec3 du;
  Vec3 dv;
};

// origin + profile(v), the latter turned by u about the axis: cylinders, cones, spheres and tori among others.
struct RevolvedSurface {
  Vec3 origin;
  Vec3 axis;  // of unit length
  Curve profile;
};

// profile(u) + v·direction
struct ExtrudedSurface {
  Curve profile;
  Vec3 direction;
};

struct SplineSurface {
  Knots u;
  Knots v;
  std::vector<Pole> poles;  // v runs fastest

  [[nodiscard]] const Pole& pole(int i, int j) const { return poles[i * v.pole_count() + j]; }
};

// A surface with no plain form, such as an offset.
struct EvaluatedSurface {
  Knots u;
  Knots v;
  std::function<SurfacePoint(Vec2)> evaluate;
};

using Surface = std::variant<Plane, RevolvedSurface, ExtrudedSurface, SplineSurface, EvaluatedSurface>;

const Knots& u_knots(const Surface& surface);
const Knots& v_knots(const Surface& surface);

// Not for a plane, which has no parameters here.
SurfacePoint evaluate(const Surface& surface, Vec2 uv);

// Rodrigues' formula; the axis is of unit length.
Vec3 turned(const Vec3& v, const Vec3& axis, double angle);

}  // namespace guldin
