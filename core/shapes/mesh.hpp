#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

// Triangles with shared corners. In a closed mesh each runs counter-clockwise as seen from outside the material.
struct Mesh {
  std::vector<Vec3> vertices;
  std::vector<std::array<std::uint32_t, 3>> triangles;
};

}  // namespace guldin
