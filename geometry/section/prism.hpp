// Recognising a solid or a mesh that has one cross-section all along.
#pragma once

#include <vector>

#include "core/shapes/mesh.hpp"
#include "geometry/kernel/shape.hpp"

namespace guldin {

// Every face is parallel to the direction, or lies across it at one of two ends.
struct Prism {
  Vec3 direction;
  double low = 0;  // the ends, along the direction
  double high = 0;
  double drift = 0;        // how far the outline may move from end to end
  std::vector<Shape> cap;  // the faces at the high end; none for a mesh
};

// One for each direction that qualifies: a box has three.
std::vector<Prism> prisms_of(const Shape& solid);
std::vector<Prism> prisms_of(const Mesh& mesh);

}  // namespace guldin
