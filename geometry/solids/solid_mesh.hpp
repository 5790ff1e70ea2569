// Triangles that follow solids closely, and how they hang together. They decide what touches and what is inside;
// integrals are still taken over the true faces.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/shapes/mesh.hpp"
#include "geometry/kernel/shape.hpp"

namespace guldin {

struct SolidMesh {
  Mesh mesh;                           // facing outwards
  std::vector<std::uint32_t> face_of;  // by triangle, in the order of bounding_faces()
  bool inside_out = false;             // the solid's faces point the other way
  bool closed = false;                 // no face is missing
  double deflection = 0;               // from the true surface; 0 if all faces are flat
};

// Keeps within about a ten-thousandth of the solid's size. Refuses a solid that cannot be meshed at all.
SolidMesh mesh_of(const Shape& solid);

// An edge, by its vertices, and the two triangles that share it.
struct MeshEdge {
  std::uint32_t from = 0;  // as `left` runs along it; `right` runs the other way
  std::uint32_t to = 0;
  std::uint32_t left = 0;
  std::uint32_t right = 0;
};

// Each edge of a closed mesh once. Where more than two triangles meet, each is paired with the next across the open
// space in front of it.
std::vector<MeshEdge> edges_of(const Mesh& mesh);

// The closed surfaces of a mesh, voids included.
std::vector<Mesh> shells_of(const Mesh& mesh);

// Negative for a surface that faces inwards.
double enclosed_volume(const Mesh& mesh);

// It still faces outwards under a mirror.
Mesh placed(Mesh mesh, const Placement& placement);

}  // namespace guldin
