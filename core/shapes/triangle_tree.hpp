// A bounding volume hierarchy over triangles, for the questions that would otherwise try every one.
#pragma once

#include <cstdint>
#include <functional>
#include <span>
#include <vector>

#include "core/shapes/mesh.hpp"

namespace guldin {

using MeshTriangle = std::array<Vec3, 3>;

MeshTriangle corners_of(const Mesh& mesh, std::size_t triangle);
// Square to the triangle by the right-hand rule, and twice its area long.
Vec3 area_vector(const MeshTriangle& triangle);
Vec3 nearest_point(const MeshTriangle& triangle, const Vec3& point);
// In units of `direction`, which may be negative; infinite if the line misses it.
double distance_along(const MeshTriangle& triangle, const Vec3& point, const Vec3& direction);
Box3 box_round(std::span<const Vec3> points, double margin = 0);
bool boxes_meet(const Box3& a, const Box3& b);

// The plane through the side that starts at this corner, square to the triangle, with its normal pointing inwards.
Plane side_plane(const MeshTriangle& triangle, int corner);

class TriangleTree {
 public:
  struct Nearest {
    Vec3 at;
    double distance = kInfinity;
    std::size_t triangle = 0;
  };

  explicit TriangleTree(std::vector<MeshTriangle> triangles);
  explicit TriangleTree(const Mesh& mesh);

  // In the order in which they were given.
  [[nodiscard]] const std::vector<MeshTriangle>& triangles() const { return triangles_; }
  [[nodiscard]] Box3 box() const { return nodes_.front().box; }

  [[nodiscard]] Nearest nearest(const Vec3& point) const;
  // Where a ray along a direction of unit length first meets a triangle that `counts`; at no finite distance if
  // nowhere.
  [[nodiscard]] Nearest first_hit(const Vec3& point, const Vec3& direction,
                                  const std::function<bool(std::size_t)>& counts) const;
  // Visits at least those whose boxes meet this one.
  void for_each_near(const Box3& box, const std::function<void(std::size_t)>& visit) const;
  // How many more triangles a ray leaves than enters: 1 inside a closed surface that faces outwards, and 0 outside it.
  // The ray must meet no edge, which a direction that is oblique to everything makes all but sure.
  [[nodiscard]] int winding_number(const Vec3& point, const Vec3& direction = kOblique) const;

  static constexpr Vec3 kOblique{0.5307163, 0.3183099, 0.7855055};

 private:
  struct Node {
    Box3 box;
    std::uint32_t first = 0;  // of its triangles in `order_`
    std::uint32_t count = 0;
    std::uint32_t children = 0;  // the first of two nodes; 0 for a leaf
  };

  // Visits the triangles in boxes whose distance is at most `limit`, which may shrink meanwhile; the nearest first.
  template <class Distance, class Visit>
  void search(const Distance& distance, const double& limit, const Visit& visit) const;

  std::vector<MeshTriangle> triangles_;
  std::vector<std::uint32_t> order_;
  std::vector<Node> nodes_;
};

}  // namespace guldin
