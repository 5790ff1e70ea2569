// Trimmed faces as plain data, free of the CAD kernel.
#pragma once

#include <optional>

#include "core/shapes/surface.hpp"

namespace guldin {

// A piece of a patch's outline, run from `first` to `last` (which may be the smaller) with the patch on its left.
struct Trim {
  double first = 0;
  double last = 0;
  // In the surface's (u, v). A plane has none: its outline is the edge, projected.
  std::optional<Curve> path;
  // The edge in space, with the same parameter. The neighbouring patch shares it, so it closes any gap between the two.
  // There is none at a pole, or where the trim only bridges a gap in the outline.
  std::optional<Curve> edge;
  // The edge's own ends, and the vertices at which it meets the next edges.
  std::array<Vec3, 2> ends{};
  std::array<Vec3, 2> vertices{};
};

struct Patch {
  Surface surface;
  bool reversed = false;  // the material lies on the side to which du × dv points
  std::vector<Trim> trims;
  double slack = 0;  // a further distance by which the patch may be out of place
};

// Patches in coordinates from a point near them, so that a part far from the model's origin keeps its digits.
struct Boundary {
  Vec3 origin;
  std::vector<Patch> patches;
};

// Joins each path's end to the nearest free start by a straight trim, as Green's theorem needs closed loops.
// Looks at the trims from `first_trim` on. Returns the greatest length that it bridged, in space.
double close_loop(Patch& patch, std::size_t first_trim);

// The least and greatest (u, v) of a curved patch, from samples of its outline.
std::array<Vec2, 2> parameter_box(const Patch& patch);

// Whether (u, v) lies in a curved patch. Close to the outline either answer may come.
bool contains(const Patch& patch, Vec2 uv);

}  // namespace guldin
