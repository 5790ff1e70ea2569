// What a host draws over the model. The engine shapes and colours it, so that every host shows the same.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

// In the model's coordinates and in mm. A plane study lies in z = 0.
struct Mark {
  enum class Kind { point, axis, shape };
  using Polyline = std::vector<Vec3>;

  Kind kind = Kind::point;
  std::string label;  // written at `at`: "C" for a centroid; "1", "2" and "3" for principal axes; it may be empty
  Vec3 at;
  Vec3 direction{};   // of an axis, of unit length
  double length = 0;  // of an axis: how far to draw it to each side of `at`

  std::vector<Polyline> lines{};  // of a shape
  std::vector<Vec3> triangles{};  // of a shape: three corners each, unlit and seen from both sides
  std::vector<Polyline> moves{};  // of a mechanism: how far each point of `lines` swings to either side

  std::string role{};        // "support", "load", "reaction" and so on; docs/reference/serve.md lists them
  std::string path{};        // of the table or result that it stands for: "support.wall", "points.A"
  std::uint32_t colour = 0;  // 0xRRGGBB, legible on light and on dark ground
};

}  // namespace guldin
