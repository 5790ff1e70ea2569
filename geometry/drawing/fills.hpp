// Hatches and filled shapes, whose boundaries often repeat lines that are drawn as well.
#pragma once

#include <cstddef>
#include <vector>

#include "core/region.hpp"
#include "geometry/drawing/drawing.hpp"

namespace guldin {

struct Fill {
  std::size_t layer = 0;
  Loop boundary;
};

// Gives the layers those paths of hatches that their curves do not already trace.
void add_hatches(const std::vector<Fill>& paths, std::vector<DrawingLayer>& layers);

// Gives the layers the outline of all that SOLID and TRACE entities cover.
void add_solids(const std::vector<Fill>& solids, std::vector<DrawingLayer>& layers);

}  // namespace guldin
