#include "elasticity/solver/nodal_loads.hpp"

#include <algorithm>

namespace guldin::elasticity {
namespace {

// A tetrahedron's quadrature points, in space.
class VolumePoints {
 public:
  explicit VolumePoints(const Space& space)
      : table(ShapeTable::of_lagrange(space.order, rule_for(space.order).points)),
        places(table.points()),
        jacobians(table.points()),
        space_(space) {}

  void move_to(Index tet) {
    table.evaluate(space_.gathered(space_.positions, tet).data(), places.data(), jacobians.data());
    orientation_ = space_.mesh.tets[tet].orientation;
  }
  // It takes the sign of the Jacobian out.
  [[nodiscard]] double weight(int point) const { return orientation_ * rule_for(space_.order).weights[point]; }

  ShapeTable table;
  std::vector<Vec3> places;
  std::vector<Mat3> jacobians;

 private:
  const Space& space_;
  double orientation_ = 1;
};

void add_cell_loads(const Space& space, std::span<const Cell> cells, std::span<const CellLoad> loads,
                    NodeVectors& forces) {
  VolumePoints points(space);
  for (Index tet = 0; tet < space.mesh.tets.size(); ++tet) {
    const Cell& cell = cells[space.mesh.tets[tet].cell];
    const auto& [constant, gradient, strain] = loads[space.mesh.tets[tet].cell];
    if (constant == Vec3{} && gradient == Mat3{} && strain == 0) continue;
    const double thermal_stress = cell.e / (1 - 2 * cell.poisson) * strain;
    points.move_to(tet);
    TetShape own;
    for (int q = 0; q < points.table.points(); ++q) {
      const Vec3 force = points.weight(q) * determinant(points.jacobians[q]) * (constant + gradient * points.places[q]);
      for (int i = 0; i < space.per_tet; ++i) own[i] += points.table.value(q, i) * force;
      if (strain == 0) continue;
      const Mat3 push = points.weight(q) * thermal_stress * cofactors(points.jacobians[q]);
      for (int i = 0; i < space.per_tet; ++i) own[i] += push * points.table.slope(q, i);
    }
    for (int i = 0; i < space.per_tet; ++i) forces[space.nodes_of(tet)[i]] += own[i];
  }
}

}  // namespace

std::vector<SurfacePoint> points_under(const Space& space, const Pressure& pressure) {
  const CurvedMesh& mesh = space.mesh;
  std::vector<Side> sides;
  for (Index tet = 0; tet < mesh.tets.size(); ++tet) {
    for (int face = 0; face < 4; ++face) {
      if (std::ranges::binary_search(pressure.faces, mesh.tets[tet].true_faces[face]) &&
          (mesh.is_outside(tet, face) || std::ranges::binary_search(pressure.cells, mesh.tets[tet].cell))) {
        sides.push_back({tet, face});
      }
    }
  }
  return points_on(space, sides);
}

NodeVectors nodal_loads(const Space& space, std::span<const Cell> cells, const LoadSet& loads) {
  NodeVectors forces(space.size());
  for (const Pressure& pressure : loads.pressures) {
    for (const SurfacePoint& point : points_under(space, pressure))
      add_force(space, point, -point.weight * pressure.at(point.at) * point.normal, forces);
  }
  add_cell_loads(space, cells, loads.cells, forces);
  return forces;
}

std::vector<double> node_volumes(const Space& space) {
  std::vector<double> volumes(space.size());
  VolumePoints points(space);
  for (Index tet = 0; tet < space.mesh.tets.size(); ++tet) {
    points.move_to(tet);
    std::array<double, kMostNodes> own{};
    for (int q = 0; q < points.table.points(); ++q) {
      const double volume = points.weight(q) * determinant(points.jacobians[q]);
      for (int i = 0; i < space.per_tet; ++i) own[i] += volume * points.table.value(q, i);
    }
    for (int i = 0; i < space.per_tet; ++i) volumes[space.nodes_of(tet)[i]] += own[i];
  }
  return volumes;
}

}  // namespace guldin::elasticity
