#pragma once

#include <vector>

#include "core/vector.hpp"

namespace guldin {

// Its corners, counter-clockwise.
std::vector<Vec2> convex_hull(std::vector<Vec2> points);

}  // namespace guldin
