// A solid as coarse triangles that remember their true faces. The triangles find a place quickly, and the faces decide
// on which side of the surface a point lies, so the answers are far finer than the triangles.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "core/shapes/triangle_tree.hpp"
#include "geometry/kernel/shape.hpp"

namespace guldin {

class FacetedSolid {
 public:
  // Both must face outwards. `size` is the diagonal of the solid's box. There are no triangles if the kernel fails.
  FacetedSolid(const Shape& solid, double size);
  explicit FacetedSolid(const Mesh& mesh);

  [[nodiscard]] const TriangleTree& tree() const { return tree_; }
  // A bound on the distance between a triangle and its face.
  [[nodiscard]] double deflection(std::size_t triangle) const { return facets_[triangle].deflection; }
  [[nodiscard]] double greatest_deflection() const { return greatest_deflection_; }
  [[nodiscard]] std::uint32_t face_of(std::size_t triangle) const { return facets_[triangle].face; }
  // Its curved edges in short arcs, each as a triangle that holds it.
  [[nodiscard]] const TriangleTree& arc_tree() const { return arc_tree_; }
  // On the true edge; `share` runs from 0 to 1 along the arc.
  [[nodiscard]] Vec3 on_arc(std::size_t arc, double share) const;
  // How well its faces meet, or how finely a mesh's corners were stored.
  [[nodiscard]] double tolerance() const { return tolerance_; }
  // Points of the true surface with their outward normals: one on each face, and some on each shell of a mesh.
  [[nodiscard]] const std::vector<Plane>& samples() const { return samples_; }

  // The tangent plane of a triangle's surface at the foot of `point`, with the outward normal. The foot may lie beyond
  // the face's edges. Nothing where it cannot be found, as at a pole.
  [[nodiscard]] std::optional<Plane> tangent_plane(std::size_t triangle, const Vec3& point) const;
  // Whether the point is surely more than `depth` inside. Close to a concave edge it may be inside all the same.
  [[nodiscard]] bool contains(const Vec3& point, double depth) const;
  [[nodiscard]] bool has_on_surface(const Vec3& point, double tolerance) const;

 private:
  struct CurvedFace;
  struct CurvedEdge;
  struct Arc {
    std::shared_ptr<const CurvedEdge> edge;
    double from = 0;  // in the edge's parameter
    double to = 0;
  };
  struct Facet {
    std::uint32_t face = 0;
    std::shared_ptr<const CurvedFace> curved;  // unset if the face is flat
    Plane plane;                               // that of a flat face, or the tangent plane at the middle
    Vec2 middle;                               // in the surface's parameters
    double deflection = 0;
  };

  void add_face(const Shape& face, std::uint32_t number, std::vector<MeshTriangle>& triangles);
  void add_arcs(const Shape& meshed_solid);
  void add_sample(std::size_t triangle);
  // A triangle of each face that may be the nearest; none if the point is clear of the surface by more than `margin`.
  [[nodiscard]] std::vector<std::size_t> nearest_faces(const Vec3& point, double margin) const;

  std::vector<Facet> facets_;  // by triangle
  TriangleTree tree_{std::vector<MeshTriangle>{}};
  std::vector<Arc> arcs_;
  TriangleTree arc_tree_{std::vector<MeshTriangle>{}};
  std::vector<Plane> samples_;
  double greatest_deflection_ = 0;
  double tolerance_ = 0;
};

}  // namespace guldin
