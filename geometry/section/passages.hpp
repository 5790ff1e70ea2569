// Where the outline of a patch passes through a plane.
#pragma once

#include <vector>

#include "core/shapes/patch.hpp"

namespace guldin {

// In mm. The kernel, too, takes closer things to touch.
inline constexpr double kOnPlane = 1e-7;

// A plane in the patches' coordinates, moved by next to nothing so that no vertex or edge lies in it.
struct SlicingPlane {
  Frame frame;
  Vec3 normal;
  bool is_raised = true;  // what touches the plane counts as below it; otherwise as above

  [[nodiscard]] double height(const Vec3& point) const { return dot(point - frame.origin, normal); }
  [[nodiscard]] bool is_above(double height) const { return height > (is_raised ? kOnPlane : -kOnPlane); }
};

struct Passage {
  Vec3 at;
  Vec2 uv;       // of a curved patch,
  Vec2 heading;  // and the outline's direction in (u, v)
  // The outline goes down here. So a curve of the slice starts, with what lies above on its left as seen from du × dv.
  bool starts = false;
};

struct Passages {
  std::vector<Passage> list;
  bool touch = false;     // a vertex or an edge touches the plane
  bool in_plane = false;  // all of the outline does
};

// Neighbouring patches agree on the side of their common vertices, whatever gaps their edges leave.
Passages passages_of(const Patch& patch, const SlicingPlane& plane);

}  // namespace guldin
