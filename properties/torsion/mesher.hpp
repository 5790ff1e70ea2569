// Delaunay refinement to a size that grows with the distance from the domain's features.
// Angles are not asked for: along a thin wall, where the solution is a polynomial, triangles may be very long.
#pragma once

#include "properties/torsion/subsegments.hpp"

namespace guldin {

class Mesher {
 public:
  Mesher(const Domain& domain, double tolerance);

  // Refines until every triangle is small enough, and stays whole under its curved edges.
  // False if that takes more than `most_triangles`, or cannot be done; the mesh is then of no use.
  [[nodiscard]] bool build(std::size_t most_triangles);
  // Asks for smaller triangles round this one in the next build.
  void shrink(std::size_t triangle);

  [[nodiscard]] const Subsegments& subsegments() const { return subsegments_; }
  // Those in the material. A neighbour outside it is kNoIndex.
  [[nodiscard]] const std::vector<Triangle>& triangles() const { return triangles_; }
  [[nodiscard]] const std::vector<std::size_t>& zones() const { return zones_; }

 private:
  struct Round;

  bool triangulate_material();
  void size_features();
  void spread_sizes();
  bool divide_long_subsegments();
  bool refine_triangles();
  void flatten_curved_edges(std::size_t index, Round& round) const;
  void aim_at_circumcentre(std::size_t index, Round& round) const;
  [[nodiscard]] Vec2 corner(const Triangle& triangle, int k) const {
    return subsegments_.points()[triangle.corner[k % 3]];
  }
  [[nodiscard]] double allowed_length(std::size_t from, std::size_t to) const;

  const Domain& domain_;
  double tolerance_;
  Subsegments subsegments_;
  std::vector<double> sizes_;  // by point
  std::vector<Triangle> triangles_;
  std::vector<std::size_t> zones_;
};

}  // namespace guldin
