// Solids that are made into one body: cells that share their faces where they touch.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "core/shapes/tet_mesh.hpp"
#include "geometry/kernel/shape.hpp"
#include "geometry/volume/mesher_protocol.hpp"

namespace guldin {

// They share their faces with the shape, so that what is picked on it can be found on them.
std::vector<Shape> solids_in(const Shape& shape);

// Whether a point lies on the faces or the edges of a shape.
bool lies_on(const Shape& shape, const Vec3& point, double tolerance);

class BondedSolids final : public TrueShape {
 public:
  struct Solid {
    Shape shape;
    bool inside_out = false;
    bool is_filled = true;  // otherwise it only leaves its outline on those that it touches
  };

  struct Cell {
    Shape shape;
    std::vector<std::size_t> within{};  // the filled solids that hold it, ascending
  };

  // The outlines of `imprints`, which lie on the solids' faces, divide those faces. Faces nearer than `gap` become one.
  // Null if the kernel reports a failure.
  static std::unique_ptr<BondedSolids> bond(std::span<const Solid> solids, std::span<const Shape> imprints, double gap);
  ~BondedSolids() override;

  [[nodiscard]] const std::vector<Cell>& cells() const { return cells_; }
  [[nodiscard]] const ShapeSignature& signature() const { return signature_; }
  [[nodiscard]] const Shape& face(std::uint32_t face) const { return faces_[face]; }
  [[nodiscard]] std::string brep() const;

  // What has become of the faces or the edges of a solid, an imprint, or a part of either. Ascending.
  [[nodiscard]] std::vector<std::uint32_t> faces_of(const Shape& shape) const;
  [[nodiscard]] std::vector<std::uint32_t> edges_of(const Shape& shape) const;

  [[nodiscard]] bool is_flat(std::uint32_t face) const override;
  [[nodiscard]] bool is_straight(std::uint32_t edge) const override;
  [[nodiscard]] Vec3 on_face(std::uint32_t face, const Vec3& point) const override;
  [[nodiscard]] Vec3 on_edge(std::uint32_t edge, const Vec3& point) const override;

 private:
  struct Kernel;

  BondedSolids();
  void number_shapes();

  std::unique_ptr<Kernel> kernel_;
  std::vector<Cell> cells_;
  std::vector<Shape> faces_;
  ShapeSignature signature_;
};

}  // namespace guldin
