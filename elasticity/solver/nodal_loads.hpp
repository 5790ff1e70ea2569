// The forces at the nodes that stand for pressures and for loads on the volume.
#pragma once

#include "elasticity/solver/surface_points.hpp"

namespace guldin::elasticity {

// The points on which it pushes.
std::vector<SurfacePoint> points_under(const Space& space, const Pressure& pressure);

// Of the set's pressures and its loads on cells.
NodeVectors nodal_loads(const Space& space, std::span<const Cell> cells, const LoadSet& loads);

// The integral of each node's shape function.
std::vector<double> node_volumes(const Space& space);

}  // namespace guldin::elasticity
