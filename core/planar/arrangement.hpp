// The boundaries of several regions, laid over one another.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "core/region.hpp"

namespace guldin {

// Edges meet only at nodes, and along each neither x nor y turns back. It points into the regions it was made from.
struct Arrangement {
  // A region's boundary runs along an edge: forward (+1) or backward (−1).
  struct Use {
    std::size_t region;
    int sense;
  };

  struct Edge {
    const Segment* source;
    double t0;  // its stretch of the source
    double t1;
    std::size_t from;
    std::size_t to;
    std::vector<Use> uses;  // several where boundaries coincide
  };

  std::vector<Vec2> nodes;
  std::vector<Edge> edges;
  double sliver_area = 0;  // between boundaries that were taken to coincide
};

// Points and curves within the distance `tolerance` count as one. A loop's curves are taken not to cross each other.
Arrangement arrange(std::span<const Region> regions, double tolerance);

}  // namespace guldin
