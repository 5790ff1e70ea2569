// Finds the top of a field between the nodes.
#pragma once

#include <functional>
#include <optional>

#include "elasticity/stress/field.hpp"

namespace guldin::elasticity {

// What a search within one tetrahedron keeps to.
struct Path {
  std::optional<int> face{};
  std::optional<Plane> plane{};
};

// In each tetrahedron at the node; on these true faces alone, if there are any.
std::vector<std::pair<Location, Path>> starts_at(const FieldNodes& nodes, Index node, std::span<const Index> faces);

// A pattern search from a start near the top. `is_allowed` is asked only of points that are higher.
Location climb(const FieldNodes& nodes, Location start, const Path& path,
               const std::function<double(const Location&)>& height,
               const std::function<bool(const Location&)>& is_allowed);

}  // namespace guldin::elasticity
