// A plane area, by its boundary.
#pragma once

#include <vector>

#include "core/shapes/segment.hpp"

namespace guldin {

// Segments end to end, the last ending where the first starts, to within round-off.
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
// The area, positive if counter-clockwise, and the length, to a few digits: for decisions, not for results.
double rough_area(const Loop& loop);
double rough_length(const Segment& segment);
double rough_length(const Region& region);
// How often the loop runs counter-clockwise around a point that is not on it.
int winding_number(const Loop& loop, Vec2 point);
// The material stays on the left, also under a mirror.
Region mapped(const Region& region, const Affine2& map);

}  // namespace guldin
