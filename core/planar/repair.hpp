// Repairs that make drawn curves form closed loops.
#pragma once

#include <optional>
#include <vector>

#include "core/planar/arrangement.hpp"

namespace guldin {

struct Repair {
  Vec2 at;
  double size = 0;  // a length
};

// Removes ends that run past a corner by no more than `limit`.
std::vector<Repair> trim_overshoots(Arrangement& all, double limit);

struct Bridges {
  std::vector<Segment> lines;
  double doubtful_area = 0;  // that the edges beside them would sweep if their ends were moved instead
};

// Lines that join free ends up to `limit` apart, nearest first.
Bridges bridge_gaps(const Arrangement& all, double limit);

// Removes what runs out and back along itself. An open outline that is drawn twice is no spike, and stays.
void drop_spikes(Arrangement& all);

// Where doubled edges make the outline branch, they are borders between two loops, and are removed.
// Returns a point of one at which the two loops overlap, and do not lie side by side.
std::optional<Vec2> drop_shared_borders(Arrangement& all);

}  // namespace guldin
