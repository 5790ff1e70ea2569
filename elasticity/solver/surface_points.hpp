// Quadrature over faces and along edges.
#pragma once

#include "elasticity/solver/space.hpp"

namespace guldin::elasticity {

struct SurfacePoint {
  Side side;
  int index;  // in that side's rule
  Vec3 at;
  Vec3 normal;    // out of the tetrahedron; none on an edge
  double weight;  // the area or the length that it stands for
};

std::vector<SurfacePoint> points_on(const Space& space, std::span<const Side> sides);
// On spots the weights fade out smoothly, so that a load has no border at which the stress would jump.
std::vector<SurfacePoint> points_on(const Space& space, std::span<const Cell> cells, const Region& region);

// The shape functions of side_nodes() at the point.
std::span<const double> shape_values(int order, const SurfacePoint& point);

// Shares a force at the point among the nodes.
void add_force(const Space& space, const SurfacePoint& point, const Vec3& force, NodeVectors& forces);

std::vector<Side> sides_under_spots(const CurvedMesh& mesh, std::span<const Cell> cells, const Region& region);
// Sets the levels of the tetrahedra that must be halved before the region's spots can be spread over them.
void mark_too_large(const CurvedMesh& mesh, std::span<const Cell> cells, const Region& region,
                    std::vector<int>& levels);

}  // namespace guldin::elasticity
