// Volume and surface moments of patches and meshes, each with a bound on its error.
#pragma once

#include "core/shapes/mesh.hpp"
#include "core/shapes/patch.hpp"
#include "properties/moments.hpp"

namespace guldin {

struct BodyIntegrals {
  Moments volume;
  double area = 0;
  double area_uncertainty = 0;
  bool inside_out = false;  // the faces pointed inwards; the figures are those of the solid turned right
};

struct SheetIntegrals {
  Moments area;
  Mat3 normals;  // ∫ n nᵀ dA

  // As a body of this thickness, half to each side: exact where it is flat, and thin-shell theory where it is curved.
  [[nodiscard]] BodyIntegrals thickened(double thickness) const;
};

// `box` is the shape's own, and `tolerance` the relative error that the quadrature may leave.
BodyIntegrals integrate_solid(const Boundary& boundary, const Box3& box, double tolerance);
SheetIntegrals integrate_sheet(const Boundary& boundary, const Box3& box, double tolerance);
BodyIntegrals integrate_solid(const Mesh& mesh, const Box3& box);
SheetIntegrals integrate_sheet(const Mesh& mesh, const Box3& box);

}  // namespace guldin
