#include "geometry/solids/joined.hpp"

#include <algorithm>
#include <optional>

#include "core/numerics/disjoint_sets.hpp"
#include "core/shapes/clip.hpp"
#include "core/shapes/triangle_tree.hpp"

namespace guldin {
namespace {

constexpr double kParallel = 0.9;  // the least cosine between triangles that face one another

bool straddles(const MeshTriangle& triangle, const Plane& plane, double margin) {
  const auto height = [&](const Vec3& corner) { return dot(corner - plane.origin, plane.normal); };
  const auto [low, high] = std::minmax({height(triangle[0]), height(triangle[1]), height(triangle[2])});
  return low < -margin && high > margin;
}

bool are_joined(const MeshTriangle& a, const MeshTriangle& b, double reach) {
  const Plane of_a{a[0], unit(area_vector(a))};
  const Plane of_b{b[0], unit(area_vector(b))};
  const double margin = reach / 100;
  const bool cross_over = straddles(a, of_b, margin) && straddles(b, of_a, margin);
  if (!cross_over && !(std::abs(dot(of_a.normal, of_b.normal)) > kParallel)) return false;
  // The part of a triangle that lies over the inside of b, and within reach of it.
  std::vector<Vec3> shared(a.begin(), a.end());
  for (int i = 0; i < 3; ++i) {
    const Plane side = side_plane(b, i);
    shared = clipped_polygon(shared, {side.origin + margin * side.normal, side.normal});
  }
  for (const Vec3& normal : {of_b.normal, -of_b.normal})
    shared = clipped_polygon(shared, {b[0] - reach * normal, normal});
  return !shared.empty();
}

bool surfaces_are_joined(const Mesh& mesh, const TriangleTree& other, double reach) {
  bool joined = false;
  for (std::size_t i = 0; i < mesh.triangles.size() && !joined; ++i) {
    const MeshTriangle triangle = corners_of(mesh, i);
    other.for_each_near(box_round(triangle, reach), [&](std::size_t near) {
      joined = joined || are_joined(triangle, other.triangles()[near], reach);
    });
  }
  return joined;
}

bool lies_within(const Mesh& mesh, const TriangleTree& other, double reach) {
  const Vec3& point = mesh.vertices.front();
  return other.winding_number(point) > 0 && other.nearest(point).distance > reach;
}

}  // namespace

std::vector<std::size_t> joined_groups(std::span<const PlacedMesh> solids, double gap) {
  std::vector<Box3> boxes;
  for (const PlacedMesh& solid : solids) boxes.push_back(box_round(solid.mesh.vertices, gap / 2 + solid.deflection));
  std::vector<std::optional<TriangleTree>> trees(solids.size());
  DisjointSets groups(solids.size());
  for (std::size_t i = 0; i < solids.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      if (!boxes_meet(boxes[i], boxes[j]) || groups.find(i) == groups.find(j)) continue;
      const auto [small, large] = norm(boxes[i].size()) < norm(boxes[j].size()) ? std::pair(i, j) : std::pair(j, i);
      std::optional<TriangleTree>& tree = trees[large];
      if (!tree) tree.emplace(solids[large].mesh);
      const double reach = gap + std::max(solids[i].deflection, solids[j].deflection);
      if (surfaces_are_joined(solids[small].mesh, *tree, reach) ||
          (solids[i].owner != solids[j].owner && lies_within(solids[small].mesh, *tree, reach))) {
        groups.join(i, j);
      }
    }
  }
  std::vector<std::size_t> firsts(solids.size());
  for (std::size_t i = 0; i < firsts.size(); ++i) firsts[i] = groups.find(i);
  return firsts;
}

}  // namespace guldin
