#include "elasticity/stress/outer_surface.hpp"

#include <algorithm>

namespace guldin::elasticity {

OuterSurface::OuterSurface(const CurvedMesh& mesh, std::span<const Index> cell_bodies, Index body)
    : OuterSurface(facets_of(mesh, cell_bodies, body)) {}

OuterSurface::Facets OuterSurface::facets_of(const CurvedMesh& mesh, std::span<const Index> cell_bodies, Index body) {
  const std::array<Triangles, 4> small_triangles = face_triangles(kHighestOrder);
  const std::vector<Vec3> positions = mesh.node_positions(kHighestOrder);
  Facets facets;
  for (Index index = 0; index < mesh.tets.size(); ++index) {
    const Tet& tet = mesh.tets[index];
    for (int face = 0; face < 4 && cell_bodies[tet.cell] == body; ++face) {
      if (!mesh.is_outside(index, face)) continue;
      const TetNodes nodes = mesh.nodes_of(kHighestOrder, index);
      const auto add = [&](const std::array<int, 3>& corners) {
        MeshTriangle& triangle = facets.triangles.emplace_back(
            MeshTriangle{positions[nodes[corners[0]]], positions[nodes[corners[1]]], positions[nodes[corners[2]]]});
        if (!turns_outwards(tet, face)) std::swap(triangle[1], triangle[2]);
        facets.faces.push_back(tet.true_faces[face]);
      };
      if (mesh.is_straight(index)) {
        add(kFaces[face]);
      } else {
        std::ranges::for_each(small_triangles[face], add);
      }
    }
  }
  return facets;
}

SurfacePlace OuterSurface::nearest(const Vec3& point) const {
  const TriangleTree::Nearest found = tree_.nearest(point);
  return {found.at, unit(area_vector(tree_.triangles()[found.triangle])), faces_[found.triangle]};
}

TriangleTree::Nearest OuterSurface::exit_of(const Vec3& start, const Vec3& direction) const {
  return tree_.first_hit(start, direction, [&](std::size_t triangle) {
    const Vec3 area = area_vector(tree_.triangles()[triangle]);
    return dot(area, direction) > 1e-3 * norm(area);
  });
}

std::pair<double, Index> OuterSurface::thickness(const SurfacePlace& place, const Vec3& across) const {
  const TriangleTree::Nearest below = exit_of(place.at, -place.normal);
  if (below.distance == kInfinity) return {kInfinity, kNone};
  const auto width_at = [&](double depth) {
    const Vec3 inside = place.at - depth * place.normal;
    return exit_of(inside, across).distance + exit_of(inside, -across).distance;
  };
  // A narrow rib may stand on something wide, so its width is not taken deeper than it is wide.
  const double shallow = width_at(0.1 * below.distance);
  const double width = shallow >= below.distance ? shallow : width_at(std::min(below.distance / 2, shallow));
  return {std::min(below.distance, width), faces_[below.triangle]};
}

Spot OuterSurface::spot_at(const Vec3& point) const {
  constexpr int kDirections = 8;
  const TriangleTree::Nearest found = tree_.nearest(point);
  const MeshTriangle& triangle = tree_.triangles()[found.triangle];
  const Vec3 n = unit(area_vector(triangle));
  // A little inside its triangle, since chords from an edge would run along the next face.
  const SurfacePlace place{0.99 * found.at + 0.01 / 3 * (triangle[0] + triangle[1] + triangle[2]), n};
  const Vec3 first = side_plane(triangle, 0).normal;
  double width = norm(tree_.box().size());
  for (int i = 0; i < kDirections; ++i) {
    const double angle = kPi * i / kDirections;
    width = std::min(width, thickness(place, std::cos(angle) * first + std::sin(angle) * cross(n, first)).first);
  }
  return {found.at, n, std::max(width, 1e-3 * norm(tree_.box().size()))};
}

// The nearest curved triangles are then all about as near, and face the point from all sides.
std::vector<Index> OuterSurface::hole_round(const Vec3& point, const TrueShape& shape) const {
  const double reach = 1.03 * tree_.nearest(point).distance;
  std::vector<Index> faces;
  std::vector<Vec3> normals;
  tree_.for_each_near(box_round(std::array{point}, reach), [&](std::size_t index) {
    const MeshTriangle& triangle = tree_.triangles()[index];
    const Vec3 toward = point - nearest_point(triangle, point);
    if (shape.is_flat(faces_[index]) || norm(toward) > reach || dot(toward, area_vector(triangle)) <= 0) return;
    faces.push_back(faces_[index]);
    normals.push_back(unit(area_vector(triangle)));
  });
  const auto is_opposed = [&](const Vec3& one) {
    return std::ranges::any_of(normals, [&](const Vec3& other) { return dot(one, other) < -0.9; });
  };
  const auto is_across = [&](const Vec3& one) { return std::abs(dot(one, normals.front())) < 0.5; };
  if (std::ranges::none_of(normals, is_across) || !std::ranges::all_of(normals, is_opposed)) return {};
  std::ranges::sort(faces);
  faces.erase(std::unique(faces.begin(), faces.end()), faces.end());
  return faces;
}

// Each step goes along the tangent and back to the nearest point. At a sharp edge that point is on the edge.
OuterSurface::Walk OuterSurface::walk(SurfacePlace start, Vec3 direction, double length) const {
  constexpr int kSteps = 3;
  constexpr double kSmooth = 0.8;  // the cosine between two normals
  Walk walk{start};
  for (int i = 0; i < 3 * kSteps && walk.length < 0.999 * length; ++i) {
    const double step = std::min(length / kSteps, length - walk.length);
    const SurfacePlace next = nearest(walk.end.at + step * direction);
    const double advance = dot(next.at - walk.end.at, direction);
    if (advance <= 0) break;
    walk.length += norm(next.at - walk.end.at);
    walk.end.at = next.at;
    if (dot(next.normal, walk.end.normal) > kSmooth) {
      walk.end = next;
      direction = unit(direction - dot(direction, next.normal) * next.normal);
    }
    if (advance < 0.4 * step) break;
  }
  return walk;
}

}  // namespace guldin::elasticity
