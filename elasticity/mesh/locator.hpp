// Finds the tetrahedron in which a point lies.
#pragma once

#include <functional>

#include "core/numerics/box_tree.hpp"
#include "elasticity/mesh/curved_mesh.hpp"

namespace guldin::elasticity {

class Locator {
 public:
  struct Found {
    Location location;
    double distance = kInfinity;  // 0 inside
  };

  // The mesh must outlive this.
  explicit Locator(const CurvedMesh& mesh);

  // Or else about the nearest place of the mesh, if there is one within `reach`. Only cells that count are searched.
  [[nodiscard]] Found find(const Vec3& point, double reach, const std::function<bool(Index cell)>& counts) const;
  [[nodiscard]] const std::vector<Box3>& boxes() const { return boxes_; }

 private:
  const CurvedMesh& mesh_;
  std::vector<Box3> boxes_;
  BoxTree tree_;
};

}  // namespace guldin::elasticity
