#include "report/figures/viewpoint.hpp"

#include <algorithm>
#include <cmath>

#include "core/shapes/triangle_tree.hpp"

namespace guldin {
namespace {

// The cosine below which a surface is seen too flatly to read.
constexpr double kLeastFacing = 0.3;

// Each looks mainly along one axis, and shows the faces square to the other two as well.
std::vector<Vec3> oblique_directions() {
  std::vector<Vec3> directions;
  for (const Vec3& main : {Vec3{0.5, 1, 0.5}, Vec3{1, 0.5, 0.5}, Vec3{0.4, 0.65, 1}, Vec3{0.65, 0.4, 1}}) {
    for (const double z : {1, -1}) {
      for (const double y : {-1, 1}) {
        for (const double x : {1, -1}) directions.push_back(unit(Vec3{x * main.x, y * main.y, z * main.z}));
      }
    }
  }
  return directions;
}

// Möller and Trumbore's test.
bool is_hit(const MeshTriangle& corners, const Vec3& from, const Vec3& direction) {
  const Vec3 first = corners[1] - corners[0];
  const Vec3 second = corners[2] - corners[0];
  const Vec3 across = cross(direction, second);
  const double volume = dot(first, across);
  if (volume <= 0) return false;  // a ray from outside enters by a triangle that faces it
  const Vec3 offset = from - corners[0];
  const Vec3 turned = cross(offset, first);
  const double u = dot(offset, across);
  const double v = dot(direction, turned);
  return u >= 0 && v >= 0 && u + v <= volume && dot(second, turned) > 0;
}

// Those on which the point lies, allowing for their being flat. On an edge they face different ways.
std::vector<MeshTriangle> triangles_at(const std::vector<MeshTriangle>& triangles, const Vec3& point) {
  std::vector<double> distances;
  distances.reserve(triangles.size());
  for (const MeshTriangle& corners : triangles) distances.push_back(norm(nearest_point(corners, point) - point));
  double least = kInfinity;
  for (const double distance : distances) least = std::fmin(least, distance);
  std::vector<MeshTriangle> near;
  for (std::size_t i = 0; i < triangles.size(); ++i) {
    const auto& [a, b, c] = triangles[i];
    const double size = std::max({norm(b - a), norm(c - b), norm(a - c)});
    if (least <= 0.1 * size && distances[i] <= least + 1e-3 * size && norm(area_vector(triangles[i])) > 0)
      near.push_back(triangles[i]);
  }
  return near;
}

}  // namespace

std::optional<Vec3> direction_that_shows(const Mesh& mesh, const Vec3& point) {
  std::vector<MeshTriangle> triangles;
  triangles.reserve(mesh.triangles.size());
  for (std::size_t i = 0; i < mesh.triangles.size(); ++i) triangles.push_back(corners_of(mesh, i));
  const std::vector<MeshTriangle> near = triangles_at(triangles, point);
  if (near.empty()) return std::nullopt;

  std::optional<Vec3> best;
  double best_score = 0;
  for (const Vec3& direction : oblique_directions()) {
    const auto facing = [&](const MeshTriangle& corners) { return dot(unit(area_vector(corners)), direction); };
    const MeshTriangle& own = *std::ranges::max_element(near, {}, facing);
    if (facing(own) < kLeastFacing) continue;
    double shown = 0;
    for (const MeshTriangle& corners : triangles) shown += std::abs(dot(area_vector(corners), direction));
    // People know their parts from above. Of equal views, the first is taken.
    const double score = shown * (1 + 0.3 * facing(own)) * (direction.z > 0 ? 1.25 : 1);
    if (score <= 1.001 * best_score) continue;
    const Vec3 from = (own[0] + own[1] + own[2]) / 3;
    if (std::ranges::any_of(triangles, [&](const MeshTriangle& other) { return is_hit(other, from, direction); }))
      continue;
    best = direction;
    best_score = score;
  }
  return best;
}

Mat3 view_axes(const Vec3& toward_eye) {
  const Vec3 right = unit(cross({0, 0, 1}, toward_eye));
  return {{right, cross(right, toward_eye), toward_eye}};
}

}  // namespace guldin
