// How an attachment's force and moment are spread over its region.
#pragma once

#include "elasticity/solver/surface_points.hpp"

namespace guldin::elasticity {

// A small rigid motion: the shift of a stated point, and a turn in radians.
struct Twist {
  Vec3 shift;
  Vec3 turn;
};

class Spreading {
 public:
  // The space must outlive this.
  Spreading(const Space& space, std::span<const Cell> cells, const Attachment& attachment);

  // Whatever the attachment's own spread is.
  void add_linear(const Wrench& wrench, NodeVectors& forces) const;
  // The rigid motion that fits best, at the attachment's point. A wrench that is spread linearly works on just this.
  [[nodiscard]] Twist mean_motion(const NodeVectors& displacements) const;

  // The attachment's own spread less the linear one, which is in balance by itself. It gives false, and adds nothing,
  // where the region cannot take the wrench by pressing.
  bool add_pressing(const Wrench& wrench, NodeVectors& forces) const;
  // As a force: a moment counts by the forces that it takes across the region.
  [[nodiscard]] double size_of(const Wrench& wrench) const;
  // Whether the wrench has no moment about a line on which all of the region lies.
  [[nodiscard]] bool can_take(const Wrench& wrench) const;

  [[nodiscard]] const std::vector<SurfacePoint>& points() const { return points_; }
  // By point, in the attachment's own spread. Nothing if it cannot press so.
  [[nodiscard]] std::optional<std::vector<Vec3>> tractions(const Wrench& wrench) const;

 private:
  // The integrals of a node's shape function, and of that times the distance from the centroid.
  struct NodeShare {
    Index node;
    double area = 0;
    Vec3 moment{};
  };

  // The traction is shift + turn × (x − centroid).
  [[nodiscard]] Twist linear_traction(const Wrench& wrench) const;
  void find_pieces();

  const Space& space_;
  Attachment::Spread spread_;
  Vec3 at_;
  std::vector<SurfacePoint> points_;
  std::vector<NodeShare> shares_;
  std::vector<std::vector<Index>> pieces_;  // of points, each of which presses by itself
  double area_ = 0;
  Vec3 centroid_;
  Mat3 inertia_;
  Mat3 inverse_inertia_;
};

}  // namespace guldin::elasticity
