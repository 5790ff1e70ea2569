#include "elasticity/mesh/locator.hpp"

#include <algorithm>

#include "core/shapes/triangle_tree.hpp"

namespace guldin::elasticity {
namespace {

std::vector<Box3> boxes_of(const CurvedMesh& mesh) {
  static const ShapeTable table = ShapeTable::of_hierarchical(node_places(kLeastOrder));
  std::vector<Box3> boxes;
  for (Index tet = 0; tet < mesh.tets.size(); ++tet) {
    std::array<Vec3, nodes_per_tet(kLeastOrder)> points;
    table.evaluate(mesh.shape_of(tet).data(), points.data(), nullptr);
    boxes.push_back(box_round(points, (mesh.is_straight(tet) ? 1e-6 : 0.06) * mesh.longest_edge(tet)));
  }
  return boxes;
}

Barycentric clamped(Barycentric at) {
  double sum = 0;
  for (double& coordinate : at) sum += coordinate = std::max(coordinate, 0.0);
  for (double& coordinate : at) coordinate /= sum;
  return at;
}

// Newton's method, kept inside the tetrahedron.
Locator::Found invert(const CurvedMesh& mesh, Index tet, const Vec3& point) {
  const TetShape shape = mesh.shape_of(tet);
  Locator::Found best{{tet, kCentroid}};
  Barycentric at = kCentroid;
  for (int i = 0; i < 12; ++i) {
    const MappedPoint mapped = map_point(shape, at);
    const double distance = norm(point - mapped.at);
    const bool has_stalled = !(distance < 0.9 * best.distance);
    if (distance < best.distance) best = {{tet, at}, distance};
    if (has_stalled) break;
    const Vec3 step = transposed(cofactors(mapped.jacobian)) * (point - mapped.at) / determinant(mapped.jacobian);
    for (int k = 0; k < 4; ++k) at[k] += dot(kBarycentricSlopes[k], step);
    at = clamped(at);
  }
  return best;
}

}  // namespace

Locator::Locator(const CurvedMesh& mesh) : mesh_(mesh), boxes_(boxes_of(mesh)), tree_(boxes_) {}

Locator::Found Locator::find(const Vec3& point, double reach, const std::function<bool(Index)>& counts) const {
  std::vector<Index> near;
  tree_.find(box_round(std::array{point}, reach), near);
  std::erase_if(near, [&](Index tet) { return !counts(mesh_.tets[tet].cell); });
  // The likeliest first: by how far the point lies outside the straight tetrahedron.
  std::vector<std::pair<double, Index>> ranked;
  for (const Index tet : near) {
    const auto corner = [&](int i) { return mesh_.coefficients[mesh_.tets[tet].vertices[i]]; };
    const Mat3 sides{{corner(1) - corner(0), corner(2) - corner(0), corner(3) - corner(0)}};
    const Vec3 at = cofactors(sides) * (point - corner(0)) / determinant(sides);
    ranked.emplace_back(-std::min({1 - at.x - at.y - at.z, at.x, at.y, at.z}), tet);
  }
  std::ranges::sort(ranked);
  Found best;
  for (std::size_t i = 0; i < ranked.size(); ++i) {
    const Index tet = ranked[i].second;
    const Found found = invert(mesh_, tet, point);
    if (found.distance < best.distance) best = found;
    const double size = mesh_.longest_edge(best.location.tet);
    if (best.distance < 1e-9 * size) return {best.location, 0};
    // A point of the true surface may lie a little outside the mesh.
    if (i >= 3 && best.distance < 1e-4 * size) break;
  }
  return best;
}

}  // namespace guldin::elasticity
