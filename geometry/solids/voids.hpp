#pragma once

#include <optional>
#include <vector>

#include "geometry/kernel/shape.hpp"

namespace guldin {

// The shells of the sealed voids in a shape of one solid. Nothing if it has several solids, or shells side by side.
std::optional<std::vector<Shape>> voids_of(const Shape& shape);

}  // namespace guldin
