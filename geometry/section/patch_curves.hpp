// The curves in which a plane meets a patch.
#pragma once

#include <optional>

#include "core/shapes/segment.hpp"
#include "geometry/section/passages.hpp"

namespace guldin {

// From one passage to another, or closed within the patch. What is above the plane lies on its left, as seen from
// du × dv.
struct PatchCurve {
  std::vector<Segment> segments;  // in the plane's frame; their ends may miss the passages by the model's gaps
  Vec2 start;
  Vec2 end;
  double deviation = 0;  // of the segments from the true curve
};

using PatchCurves = std::optional<std::vector<PatchCurve>>;

// Lines on planes and along cylinders, and arcs round surfaces of revolution. Nothing for any other curve.
PatchCurves plain_curves(const Patch& patch, const std::vector<Passage>& passages, const SlicingPlane& plane);

// Follows the curves over any curved patch, whose parameters lie in `range`. `gap` is the distance to which the model
// itself is exact. Nothing where the surface touches the plane without passing it, or has a pole in it.
PatchCurves traced_curves(const Patch& patch, const Box2& range, double gap, const std::vector<Passage>& passages,
                          const SlicingPlane& plane);

}  // namespace guldin
