// The largest sphere that fits inside a solid, whose diameter is the solid's thickness.
#pragma once

#include "geometry/solids/solid_mesh.hpp"

namespace guldin {

struct InscribedSphere {
  Vec3 centre;
  double diameter = 0;  // of a ball that fits; that of a plate, a tube or a round bar is exact
  // No ball is wider than the diameter plus this: 1.5 % of it, and twice the deflection of a curved solid's mesh.
  double error = 0;
};

// The mesh is closed and faces outwards.
InscribedSphere inscribed_sphere(const Mesh& mesh);
// The ball is found on the solid's mesh, and measured on its true faces.
InscribedSphere inscribed_sphere(const Shape& solid, const SolidMesh& mesh);

}  // namespace guldin
