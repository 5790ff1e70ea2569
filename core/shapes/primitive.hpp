// The simple bodies of which a composite mass is made.
#pragma once

#include "core/vector.hpp"

namespace guldin {

// Each is described in its own axes, of which z is the frame's normal.
struct Primitive {
  enum class Kind {
    box,         // from the origin to `size`
    frustum,     // from `radius` at z = 0 to `second_radius` at z = size.z: a cylinder or a cone
    sphere,      // of `radius`
    hemisphere,  // its half with z ≥ 0
    torus,       // about z, with the major `radius` and the minor `second_radius`
    plate,       // from the origin to (size.x, size.y)
    disc,        // of `radius`, in z = 0
    rod,         // from the origin to z = size.z
    ring,        // of `radius`, in z = 0
    point,
  };

  Kind kind = Kind::point;
  Frame frame;
  Vec3 size;
  double radius = 0;
  double second_radius = 0;

  // 3 for a solid, 2 for a plate or disc, 1 for a rod or ring, 0 for a point.
  [[nodiscard]] int dimension() const {
    if (kind <= Kind::torus) return 3;
    if (kind <= Kind::disc) return 2;
    return kind == Kind::point ? 0 : 1;
  }
  [[nodiscard]] Placement placement() const { return {transposed({{frame.x, frame.y, frame.normal()}}), frame.origin}; }
};

}  // namespace guldin
