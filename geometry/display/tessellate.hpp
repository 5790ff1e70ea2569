// Triangles that follow shapes. No integral is taken over them.
#pragma once

#include <span>
#include <vector>

#include "core/shapes/mesh.hpp"
#include "core/shapes/primitive.hpp"
#include "geometry/kernel/shape.hpp"

namespace guldin {

struct Tessellation {
  Mesh mesh;
  std::vector<std::vector<Vec3>> wires;  // the edges that bound no face
  std::vector<std::uint32_t> face_of{};  // by triangle: its face's place among the bounding_faces() of its shape
};

struct MeshTolerance {
  double deflection = 0;  // from the true surface
  double angle = 0;       // between neighbouring triangles
};

std::size_t count_faces(std::span<const Shape> shapes);

// The shapes are left as they are. The result is empty if the kernel fails.
Tessellation tessellate(std::span<const Shape> shapes, const MeshTolerance& tolerance);
Tessellation tessellate(const Primitive& primitive, const MeshTolerance& tolerance);

}  // namespace guldin
