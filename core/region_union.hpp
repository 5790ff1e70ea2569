// The union of regions, on their true curves.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/region.hpp"

namespace guldin {

// Two regions that share some area, by index. They are the same one if it covers a place twice.
struct Overlap {
  std::size_t first = 0;
  std::size_t second = 0;
  Vec2 at;  // on the edge of what they share
};

struct RegionUnion {
  Region region;  // without the edges along which the regions touch
  std::vector<Overlap> overlaps;
};

// Boundaries within the distance `tolerance` of each other count as touching.
RegionUnion unite(std::span<const Region> regions, double tolerance);

}  // namespace guldin
