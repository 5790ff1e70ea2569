// Tetrahedra that are shaped by polynomials of the highest order.
#pragma once

#include <cstdint>
#include <vector>

#include "core/shapes/tet_mesh.hpp"
#include "elasticity/mesh/reference.hpp"

namespace guldin::elasticity {

using Index = std::uint32_t;
inline constexpr Index kNone = UINT32_MAX;

using TetNodes = std::array<Index, kMostNodes>;
using TetShape = std::array<Vec3, kMostNodes>;  // the coefficients of hierarchical()

struct Tet {
  std::array<Index, 4> vertices{};  // ascending
  Index cell = 0;
  std::array<Index, 4> true_faces{};  // on which each of its faces lies, or kNone
  std::array<Index, 6> true_edges{};
  // The sign of its Jacobian.
  float orientation = 1;
  // How far its surface misses the true one, over its length. It is 0 unless the true shape would turn it inside out.
  float misfit = 0;
  std::array<Index, 6> edges{};
  std::array<Index, 4> faces{};
};

// Whether the face's vertices in kFaces turn counter-clockwise, as seen from outside the tetrahedron.
inline bool turns_outwards(const Tet& tet, int face) { return (face % 2 == 0) == (tet.orientation > 0); }

// A point of a tetrahedron.
struct Location {
  Index tet = kNone;
  Barycentric at{};
};

struct MappedPoint {
  Vec3 at;
  Mat3 jacobian;
};

MappedPoint map_point(const TetShape& shape, const Barycentric& at);

class CurvedMesh {
 public:
  // Straight, and numbered anew so that neighbours lie near each other in memory.
  explicit CurvedMesh(const TetMesh& plain);
  // Straight. It numbers the edges and the faces.
  CurvedMesh(std::vector<Vec3> vertices, std::vector<Tet> tets);

  [[nodiscard]] std::size_t node_count(int order) const;
  // The first of those inside the edge or the face.
  [[nodiscard]] Index edge_node(int order, Index edge) const;
  [[nodiscard]] Index face_node(int order, Index face) const;
  [[nodiscard]] TetNodes nodes_of(int order, Index tet) const;

  [[nodiscard]] TetShape shape_of(Index tet) const;
  [[nodiscard]] bool is_straight(Index tet) const;
  [[nodiscard]] double longest_edge(Index tet) const;
  [[nodiscard]] bool is_outside(Index tet, int face) const { return face_tets[tets[tet].faces[face]][1] == kNone; }
  [[nodiscard]] std::vector<Vec3> node_positions(int order) const;
  // By cell.
  [[nodiscard]] std::vector<double> volumes() const;

  std::vector<Tet> tets;
  std::size_t vertex_count = 0;
  std::size_t edge_count = 0;
  std::vector<std::array<Index, 2>> face_tets;  // the second is kNone on the outside
  // By node of the highest order, for hierarchical(). The first are the vertices' positions.
  std::vector<Vec3> coefficients;
};

// Lists of numbers, one for each key, in one array.
class Lists {
 public:
  Lists() = default;
  // `for_each(add)` calls add(key, item) for all items, in the same way twice.
  template <class ForEach>
  Lists(std::size_t keys, const ForEach& for_each) : starts_(keys + 2) {
    for_each([&](Index key, Index /*item*/) { ++starts_[key + 2]; });
    for (std::size_t key = 2; key < starts_.size(); ++key) starts_[key] += starts_[key - 1];
    items_.resize(starts_.back());
    for_each([&](Index key, Index item) { items_[starts_[key + 1]++] = item; });
  }

  [[nodiscard]] std::span<const Index> operator[](std::size_t key) const {
    return {items_.data() + starts_[key], items_.data() + starts_[key + 1]};
  }

 private:
  std::vector<Index> starts_;
  std::vector<Index> items_;
};

}  // namespace guldin::elasticity
