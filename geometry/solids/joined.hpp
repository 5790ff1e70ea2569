// Which solids hold together.
#pragma once

#include <span>
#include <vector>

#include "core/shapes/mesh.hpp"

namespace guldin {

// Parts of a body that lie within this share of its size are taken to touch.
inline constexpr double kTouchingGap = 1e-4;

// A solid's surface in its place, facing outwards.
struct PlacedMesh {
  Mesh mesh;
  double deflection = 0;  // from the true surface
  std::size_t owner = 0;  // the shells of one mesh have the same, and one within another of them lies in its void
};

// For each solid, the first of those that it is joined to, directly or through others. Two are joined where they
// overlap, or face one another over some area at no more than `gap`. Meeting at an edge or a corner is not enough.
std::vector<std::size_t> joined_groups(std::span<const PlacedMesh> solids, double gap);

}  // namespace guldin
