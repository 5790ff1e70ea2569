// The bodies' outside as small flat triangles, on which lengths and thicknesses are measured.
#pragma once

#include "core/shapes/triangle_tree.hpp"
#include "elasticity/problem.hpp"

namespace guldin::elasticity {

struct SurfacePlace {
  Vec3 at;
  Vec3 normal;  // outwards
  Index face = kNone;
};

// Of one body.
class OuterSurface {
 public:
  OuterSurface(const CurvedMesh& mesh, std::span<const Index> cell_bodies, Index body);

  [[nodiscard]] SurfacePlace nearest(const Vec3& point) const;

  // The wall's thickness under a place: the lesser of the chord square to the surface, and of that along `across`
  // beneath it. For a plate, a tube, a bar and a rod it is the widest ball that fits. The face at which the first
  // chord ends comes with it.
  [[nodiscard]] std::pair<double, Index> thickness(const SurfacePlace& place, const Vec3& across) const;
  // Round the nearest place, and as wide as that thickness in whichever direction it is least.
  [[nodiscard]] Spot spot_at(const Vec3& point) const;

  // If the point lies on the axis of a hole, or between two on one axis: their faces, ascending.
  [[nodiscard]] std::vector<Index> hole_round(const Vec3& point, const TrueShape& shape) const;

  // As far as `length`, or to a sharp edge that lies across the way.
  struct Walk {
    SurfacePlace end;
    double length = 0;
  };
  [[nodiscard]] Walk walk(SurfacePlace start, Vec3 direction, double length) const;

 private:
  struct Facets {
    std::vector<MeshTriangle> triangles;
    std::vector<Index> faces;
  };

  static Facets facets_of(const CurvedMesh& mesh, std::span<const Index> cell_bodies, Index body);
  explicit OuterSurface(Facets facets) : faces_(std::move(facets.faces)), tree_(std::move(facets.triangles)) {}
  // To where a ray from inside leaves the body.
  [[nodiscard]] TriangleTree::Nearest exit_of(const Vec3& start, const Vec3& direction) const;

  std::vector<Index> faces_;  // by triangle
  TriangleTree tree_;
};

}  // namespace guldin::elasticity
