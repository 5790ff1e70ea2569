// How high a liquid must rise to reach each part of a body's surface. Air is never trapped.
#pragma once

#include <optional>
#include <vector>

#include "core/shapes/triangle_tree.hpp"
#include "geometry/solids/wetted.hpp"

namespace guldin {

// Levels are values of dot(point, up). The lists have an item for each triangle.
struct Flooding {
  Vec3 up;
  std::vector<double> lowest;   // the level of its lowest corner
  std::vector<double> reached;  // the level from which the liquid wets it; infinite if it never does
  double spill = kInfinity;     // the level from which the liquid is joined to the open air round the body
};

// `tree` holds the surface's triangles. The liquid starts on the triangle `source`, or else round the body.
Flooding flood(const BodySurface& surface, const TriangleTree& tree, const Vec3& up,
               std::optional<std::size_t> source = {});

// The triangle on which a drop from this point lands, along a direction that is slightly oblique so as to miss edges.
struct Landing {
  std::size_t triangle = 0;
  bool through_air = false;
};
std::optional<Landing> landing_of(const TriangleTree& tree, const Vec3& point, const Vec3& up);

}  // namespace guldin
