// Straight tetrahedra that fill solids, and the true shape that they stand for.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

// The solids are divided into cells, which are bounded by faces and edges. Each kind is numbered from 0.
struct TetMesh {
  struct Tet {
    std::array<std::uint32_t, 4> vertices;
    std::uint32_t cell;
  };
  struct Triangle {
    std::array<std::uint32_t, 3> vertices;
    std::uint32_t face;
  };
  struct Line {
    std::array<std::uint32_t, 2> vertices;
    std::uint32_t edge;
  };

  std::vector<Vec3> vertices;
  std::vector<Tet> tets;
  std::vector<Triangle> triangles;  // also where two cells meet; they may face either way
  std::vector<Line> lines;
};

// It may be asked from several threads at once.
class TrueShape {
 public:
  virtual ~TrueShape() = default;

  [[nodiscard]] virtual bool is_flat(std::uint32_t face) const = 0;
  [[nodiscard]] virtual bool is_straight(std::uint32_t edge) const = 0;
  // The nearest point of its surface or its curve, to a point close by.
  [[nodiscard]] virtual Vec3 on_face(std::uint32_t face, const Vec3& point) const = 0;
  [[nodiscard]] virtual Vec3 on_edge(std::uint32_t edge, const Vec3& point) const = 0;
};

}  // namespace guldin
