#include "core/shapes/triangle_tree.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace guldin {
namespace {

constexpr std::uint32_t kLeafSize = 4;

std::vector<MeshTriangle> triangles_of(const Mesh& mesh) {
  std::vector<MeshTriangle> triangles(mesh.triangles.size());
  for (std::size_t i = 0; i < triangles.size(); ++i) triangles[i] = corners_of(mesh, i);
  return triangles;
}

double distance_to(const Box3& box, const Vec3& p) {
  const auto beyond = [](double low, double high, double x) { return x < low ? low - x : (x > high ? x - high : 0); };
  return norm(
      {beyond(box.low.x, box.high.x, p.x), beyond(box.low.y, box.high.y, p.y), beyond(box.low.z, box.high.z, p.z)});
}

bool ray_meets(const Box3& box, const Vec3& start, const Vec3& direction) {
  double enters = 0;
  double leaves = kInfinity;
  for (int i = 0; i < 3; ++i) {
    const double a = (box.low[i] - start[i]) / direction[i];
    const double b = (box.high[i] - start[i]) / direction[i];
    enters = std::max(enters, std::min(a, b));
    leaves = std::min(leaves, std::max(a, b));
  }
  return enters <= leaves * (1 + 1e-12);
}

}  // namespace

MeshTriangle corners_of(const Mesh& mesh, std::size_t triangle) {
  const auto& [a, b, c] = mesh.triangles[triangle];
  return {mesh.vertices[a], mesh.vertices[b], mesh.vertices[c]};
}

Vec3 area_vector(const MeshTriangle& triangle) { return cross(triangle[1] - triangle[0], triangle[2] - triangle[0]); }

Vec3 nearest_point(const MeshTriangle& triangle, const Vec3& point) {
  const Vec3 normal = area_vector(triangle);
  const double square = dot(normal, normal);
  Vec3 nearest;
  double least = kInfinity;
  for (int i = 0; i < 3; ++i) {
    const Vec3& start = triangle[i];
    const Vec3 side = triangle[(i + 1) % 3] - start;
    if (dot(cross(side, point - start), normal) > 0) continue;
    const double along = dot(point - start, side);
    const Vec3 on_side = along <= 0 ? start : start + std::min(1.0, along / dot(side, side)) * side;
    if (const double distance = norm(on_side - point); distance < least) {
      least = distance;
      nearest = on_side;
    }
  }
  return least < kInfinity ? nearest : point - dot(point - triangle[0], normal) / square * normal;
}

double distance_along(const MeshTriangle& triangle, const Vec3& point, const Vec3& direction) {
  const Vec3 normal = area_vector(triangle);
  const double facing = dot(normal, direction);
  if (facing * facing <= 1e-14 * dot(normal, normal) * dot(direction, direction)) return kInfinity;
  for (int i = 0; i < 3; ++i) {
    // The margin keeps a line from slipping between two triangles.
    if (dot(cross(triangle[i] - point, triangle[(i + 1) % 3] - point), direction) / facing < -1e-9) return kInfinity;
  }
  return dot(normal, triangle[0] - point) / facing;
}

Box3 box_round(std::span<const Vec3> points, double margin) {
  Box3 box;
  for (const Vec3& point : points) box.add(point);
  return {box.low - Vec3{margin, margin, margin}, box.high + Vec3{margin, margin, margin}};
}

bool boxes_meet(const Box3& a, const Box3& b) {
  return a.low.x <= b.high.x && b.low.x <= a.high.x && a.low.y <= b.high.y && b.low.y <= a.high.y &&
         a.low.z <= b.high.z && b.low.z <= a.high.z;
}

Plane side_plane(const MeshTriangle& triangle, int corner) {
  return {triangle[corner], unit(cross(area_vector(triangle), triangle[(corner + 1) % 3] - triangle[corner]))};
}

TriangleTree::TriangleTree(const Mesh& mesh) : TriangleTree(triangles_of(mesh)) {}

TriangleTree::TriangleTree(std::vector<MeshTriangle> triangles)
    : triangles_(std::move(triangles)), order_(triangles_.size()) {
  std::iota(order_.begin(), order_.end(), 0);
  std::vector<Vec3> middles;
  middles.reserve(triangles_.size());
  for (const auto& [a, b, c] : triangles_) middles.push_back((a + b + c) / 3);
  nodes_.push_back({{}, 0, static_cast<std::uint32_t>(order_.size())});
  for (std::size_t i = 0; i < nodes_.size(); ++i) {
    const Node node = nodes_[i];
    if (node.count <= kLeafSize) continue;
    const auto own = std::span(order_).subspan(node.first, node.count);
    Box3 spread;
    for (const std::uint32_t triangle : own) spread.add(middles[triangle]);
    const Vec3 size = spread.size();
    const int axis = size.x >= std::max(size.y, size.z) ? 0 : (size.y >= size.z ? 1 : 2);
    const std::uint32_t half = node.count / 2;
    std::nth_element(own.begin(), own.begin() + half, own.end(),
                     [&](std::uint32_t a, std::uint32_t b) { return middles[a][axis] < middles[b][axis]; });
    nodes_[i].children = static_cast<std::uint32_t>(nodes_.size());
    nodes_.push_back({{}, node.first, half});
    nodes_.push_back({{}, node.first + half, node.count - half});
  }
  for (std::size_t i = nodes_.size(); i-- > 0;) {
    Node& node = nodes_[i];
    if (node.children != 0) {
      node.box = nodes_[node.children].box;
      node.box.add(nodes_[node.children + 1].box);
      continue;
    }
    for (std::uint32_t j = 0; j < node.count; ++j) node.box.add(box_round(triangles_[order_[node.first + j]]));
  }
}

template <class Distance, class Visit>
void TriangleTree::search(const Distance& distance, const double& limit, const Visit& visit) const {
  struct Open {
    std::uint32_t node;
    double distance;
  };
  std::array<Open, 64> stack;  // NOLINT(cppcoreguidelines-pro-type-member-init): the tree is at most 32 deep.
  std::size_t size = 0;
  stack[size++] = {0, 0};
  while (size > 0) {
    const Open open = stack[--size];
    if (open.distance > limit) continue;
    const Node& node = nodes_[open.node];
    if (node.children == 0) {
      for (std::uint32_t i = 0; i < node.count; ++i) visit(order_[node.first + i]);
      continue;
    }
    const Open first{node.children, distance(nodes_[node.children].box)};
    const Open second{node.children + 1, distance(nodes_[node.children + 1].box)};
    stack[size++] = first.distance < second.distance ? second : first;
    stack[size++] = first.distance < second.distance ? first : second;
  }
}

TriangleTree::Nearest TriangleTree::nearest(const Vec3& point) const {
  Nearest best;
  search([&](const Box3& box) { return distance_to(box, point); }, best.distance,
         [&](std::size_t triangle) {
           const Vec3 at = nearest_point(triangles_[triangle], point);
           if (const double distance = norm(at - point); distance < best.distance) best = {at, distance, triangle};
         });
  return best;
}

TriangleTree::Nearest TriangleTree::first_hit(const Vec3& point, const Vec3& direction,
                                              const std::function<bool(std::size_t)>& counts) const {
  Nearest best;
  // Finite, so that the boxes which the ray misses are passed over from the start.
  double limit = std::numeric_limits<double>::max();
  search([&](const Box3& box) { return ray_meets(box, point, direction) ? distance_to(box, point) : kInfinity; }, limit,
         [&](std::size_t triangle) {
           const double distance = distance_along(triangles_[triangle], point, direction);
           if (distance <= 0 || distance >= limit || !counts(triangle)) return;
           best = {point + distance * direction, distance, triangle};
           limit = distance;
         });
  return best;
}

void TriangleTree::for_each_near(const Box3& box, const std::function<void(std::size_t)>& visit) const {
  search([&](const Box3& other) { return boxes_meet(box, other) ? 0 : kInfinity; }, 0, visit);
}

int TriangleTree::winding_number(const Vec3& point, const Vec3& direction) const {
  int winding = 0;
  search([&](const Box3& box) { return ray_meets(box, point, direction) ? 0 : kInfinity; }, 0,
         [&](std::size_t index) {
           const MeshTriangle& triangle = triangles_[index];
           const Vec3 normal = area_vector(triangle);
           const double facing = dot(normal, direction);
           if (facing * dot(normal, triangle[0] - point) <= 0) return;
           for (int i = 0; i < 3; ++i) {
             if (facing * dot(cross(triangle[i] - point, triangle[(i + 1) % 3] - point), direction) <= 0) return;
           }
           winding += facing > 0 ? 1 : -1;
         });
  return winding;
}

}  // namespace guldin
