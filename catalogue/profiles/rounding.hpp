// Polygons with rounded corners.
#pragma once

#include <span>
#include <string_view>

#include "core/shapes/region.hpp"

namespace guldin {

struct Radius {
  double value = 0;
  std::string_view name;  // of the dimension, for a refusal
};

struct Corner {
  Vec2 point;
  Radius radius = {};
};

// Each corner gives way to an arc that is tangent to both its sides. Refuses radii that a side has no room for.
Loop rounded_polygon(std::span<const Corner> corners);

}  // namespace guldin
