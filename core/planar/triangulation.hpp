#pragma once

#include <array>
#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

inline constexpr std::size_t kNoIndex = -1;

// Counter-clockwise. Edge k runs from corner k to corner k + 1.
struct Triangle {
  std::array<std::size_t, 3> corner{};
  std::array<std::size_t, 3> neighbour{};   // kNoIndex on the convex hull
  std::array<std::size_t, 3> constraint{};  // the constraint that lies on the edge, or kNoIndex
};

// The Delaunay triangulation of the points' convex hull in which every constraint is an edge.
// Nothing if points coincide, or if a constraint crosses another or runs through a point.
std::optional<std::vector<Triangle>> triangulate(std::span<const Vec2> points,
                                                 std::span<const std::array<std::size_t, 2>> constraints);

}  // namespace guldin
