// How the triangles of a mesh hang together.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/shapes/mesh.hpp"

namespace guldin {

using TriangleCorners = std::array<Vec3, 3>;

inline TriangleCorners corners_of(const Mesh& mesh, std::size_t triangle) {
  const auto& [a, b, c] = mesh.triangles[triangle];
  return {mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]};
}

// Its length is twice the triangle's area.
inline Vec3 normal_of(const TriangleCorners& t) { return cross(t[1] - t[0], t[2] - t[0]); }

inline Box3 box_round(const TriangleCorners& corners, double margin = 0) {
  Box3 box;
  for (const Vec3& corner : corners) box.add(corner);
  return {box.low - Vec3{margin, margin, margin}, box.high + Vec3{margin, margin, margin}};
}

// Side 3t + k of a mesh runs from corner k of triangle t to the next.
using MeshSide = std::uint32_t;
inline constexpr MeshSide kNoMeshSide = ~MeshSide{0};

inline std::uint32_t start(const Mesh& mesh, MeshSide side) { return mesh.triangles[side / 3][side % 3]; }
inline std::uint32_t end(const Mesh& mesh, MeshSide side) { return mesh.triangles[side / 3][(side + 1) % 3]; }

struct MeshEdges {
  std::vector<MeshSide> twin;                  // by side, where just two triangles meet
  std::vector<std::vector<MeshSide>> crowded;  // where more do
  std::vector<MeshSide> free;                  // one side of each edge at which an odd number do
};

// Also removes the triangles that have a corner twice.
MeshEdges find_edges(Mesh& mesh);

// Triangles that hang together across twin sides.
struct MeshPatches {
  std::vector<std::uint32_t> of;   // by triangle
  std::vector<std::int8_t> sense;  // by triangle: -1 if it must be turned
  std::uint32_t count = 0;
  std::vector<MeshSide> conflicts;  // at which no turning makes the triangles agree
};

// In each patch most triangles keep their orientation.
MeshPatches find_patches(const Mesh& mesh, const MeshEdges& edges);

// The triangles of one closed, consistently oriented surface.
using MeshShell = std::vector<std::uint32_t>;

// A patch that is closed by itself is a shell, though it may touch others. The rest join at their crowded edges, and
// those at which they cannot are added to the conflicts.
std::vector<MeshShell> find_shells(const Mesh& mesh, const MeshEdges& edges, MeshPatches& patches);

}  // namespace guldin
