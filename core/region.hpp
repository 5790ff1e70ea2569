// A plane area, by its boundary.
#pragma once

#include <vector>

#include "core/segment.hpp"

namespace guldin {

// Segments end to end, the last ending where the first starts.
using Loop = std::vector<Segment>;

// The material lies to the left of every loop, so outlines run counter-clockwise and holes clockwise.
// Loops may touch but do not cross, and may bound several separate pieces.
struct Region {
  std::vector<Loop> loops;
  double gap = 0;  // the distance by which the boundary may be off, as a mean over its length
};

Loop polygon(const std::vector<Vec2>& corners);
Loop reversed(const Loop& loop);
Box2 box_of(const Loop& loop);
Box2 box_of(const Region& region);
// The material stays on the left, also under a mirror.
Region mapped(const Region& region, const Affine2& map);

}  // namespace guldin
