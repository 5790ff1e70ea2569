// A cheap test for solids that share space. It never names a pair wrongly, but misses slight overlaps.
#pragma once

#include <span>
#include <vector>

#include "properties/moments.hpp"

namespace guldin {

struct PlacedSolid {
  Moments volume;
  Box3 box;
  // Its box in the part's own axes, which is much tighter where the part is turned.
  Box3 own_box;
  Placement placement;
};

struct Overlap {
  std::size_t first = 0;
  std::size_t second = 0;
  bool coincident = false;
};

// At most `most` pairs, in the order of the solids.
std::vector<Overlap> find_overlaps(std::span<const PlacedSolid> solids, std::size_t most);

}  // namespace guldin
