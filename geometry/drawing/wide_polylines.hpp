// The area that a polyline with a width covers.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/shapes/region.hpp"

namespace guldin {

// A line or a circular arc, whose width changes evenly from end to end.
struct WideEdge {
  Vec2 from;
  Vec2 to;
  double sweep = 0;  // counter-clockwise
  double start_width = 0;
  double end_width = 0;
};

// Loops, in either sense, whose union is the band: one for each edge, and one for the mitre where an edge ends at the
// start of the next. Nothing if a tapered arc is wider than its diameter.
std::optional<std::vector<Loop>> band_pieces(std::span<const WideEdge> edges, bool closed);

}  // namespace guldin
