#include "core/planar/triangulation.hpp"

#include <CGAL/Constrained_Delaunay_triangulation_2.h>
#include <CGAL/Exact_predicates_inexact_constructions_kernel.h>
#include <CGAL/Triangulation_face_base_with_info_2.h>
#include <CGAL/Triangulation_vertex_base_with_info_2.h>

namespace guldin {
namespace {

using Kernel = CGAL::Exact_predicates_inexact_constructions_kernel;
using VertexBase = CGAL::Triangulation_vertex_base_with_info_2<std::size_t, Kernel>;
using FaceBase =
    CGAL::Constrained_triangulation_face_base_2<Kernel, CGAL::Triangulation_face_base_with_info_2<std::size_t, Kernel>>;
using Delaunay =
    CGAL::Constrained_Delaunay_triangulation_2<Kernel, CGAL::Triangulation_data_structure_2<VertexBase, FaceBase>,
                                               CGAL::No_constraint_intersection_tag>;

}  // namespace

std::optional<std::vector<Triangle>> triangulate(std::span<const Vec2> points,
                                                 std::span<const std::array<std::size_t, 2>> constraints) {
  std::vector<std::pair<Kernel::Point_2, std::size_t>> numbered;
  numbered.reserve(points.size());
  for (const Vec2 point : points) numbered.emplace_back(Kernel::Point_2(point.x, point.y), numbered.size());
  Delaunay delaunay;
  delaunay.insert(numbered.begin(), numbered.end());
  if (delaunay.number_of_vertices() != points.size() || delaunay.dimension() != 2) return std::nullopt;
  std::vector<Delaunay::Vertex_handle> vertices(points.size());
  for (const Delaunay::Vertex_handle vertex : delaunay.finite_vertex_handles()) vertices[vertex->info()] = vertex;
  try {
    for (const auto& [from, to] : constraints) delaunay.insert_constraint(vertices[from], vertices[to]);
  } catch (const Delaunay::Intersection_of_constraints_exception&) {
    return std::nullopt;
  }

  std::size_t count = 0;
  for (const Delaunay::Face_handle face : delaunay.all_face_handles()) {
    face->info() = delaunay.is_infinite(face) ? kNoIndex : count++;
  }
  // CGAL names an edge by the corner opposite to it.
  std::vector<Triangle> triangles(count);
  for (const Delaunay::Face_handle face : delaunay.finite_face_handles()) {
    for (int k = 0; k < 3; ++k) {
      triangles[face->info()].corner[k] = face->vertex(k)->info();
      triangles[face->info()].neighbour[k] = face->neighbor((k + 2) % 3)->info();
      triangles[face->info()].constraint[k] = kNoIndex;
    }
  }
  for (std::size_t constraint = 0; constraint < constraints.size(); ++constraint) {
    Delaunay::Face_handle face;
    int opposite = 0;
    if (!delaunay.is_edge(vertices[constraints[constraint][0]], vertices[constraints[constraint][1]], face, opposite))
      return std::nullopt;
    for (const auto& [side, k] : {Delaunay::Edge(face, opposite), delaunay.mirror_edge({face, opposite})}) {
      if (side->info() != kNoIndex) triangles[side->info()].constraint[(k + 1) % 3] = constraint;
    }
  }
  return triangles;
}

}  // namespace guldin
