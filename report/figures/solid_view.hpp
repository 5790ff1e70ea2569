// A shaded view with hidden lines removed. A depth buffer decides what is seen, and what comes out is paths again,
// whose number follows the picture's detail and not the number of triangles.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "core/shapes/mesh.hpp"
#include "report/figures/canvas.hpp"

namespace guldin {

class SolidView {
 public:
  // Of the figure from (0, 0) to `size`. With `bands` it takes only banded meshes, and without them only plain ones.
  explicit SolidView(Vec2 size, std::span<const Colour> bands = {});

  // A view puts a point at the figure's x and y, with z toward the eye.
  void add(const Mesh& mesh, const std::vector<Placement>& views);
  // Coloured by a value at each vertex. The bands share 0 to 1 equally, and the outer ones take what lies beyond.
  void add_banded(const Mesh& mesh, const Placement& view, std::span<const double> values);
  void add_wire(const std::vector<Vec3>& points, const Placement& view);

  void draw(Canvas& canvas) const;
  void draw_edges(Canvas& canvas, const Pen& pen) const;
  // Whether nothing hides this point, which a view has placed on or near a surface.
  [[nodiscard]] bool shows(const Vec3& point) const;

 private:
  using Line = std::array<Vec3, 2>;  // in pixels

  // `shade_at` takes the weights of the three corners.
  template <class ShadeAt>
  void fill(const Vec3& a, const Vec3& b, const Vec3& c, const ShadeAt& shade_at);
  [[nodiscard]] std::size_t index(int x, int y) const { return static_cast<std::size_t>(y) * width_ + x; }
  [[nodiscard]] std::vector<Loop> at_least(std::uint8_t shade) const;
  [[nodiscard]] std::vector<Vec2> trace(int x, int y, std::uint8_t shade, std::vector<bool>& traced) const;
  [[nodiscard]] bool is_seen(const Vec3& point) const;
  [[nodiscard]] std::vector<Loop> seen_of(const std::vector<Line>& lines) const;

  std::vector<Colour> colours_;  // by shade, from 1
  int width_;
  int height_;
  std::vector<float> depths_;
  std::vector<std::uint8_t> shades_;  // 0 is nothing, and greater is darker or in a higher band
  std::vector<Line> edges_;
  std::vector<Line> wires_;
};

}  // namespace guldin
