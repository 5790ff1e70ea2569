// The widest ball that fits inside a solid, whose diameter is the solid's thickness.
#pragma once

#include "geometry/solids/solid_mesh.hpp"

namespace guldin {

struct WidestBall {
  Vec3 centre;
  double diameter = 0;  // of a ball that fits; that of a plate, a tube or a round bar is exact
  // No ball is wider than the diameter plus this: 1.5 % of it, and twice the deflection of a curved solid's mesh.
  double error = 0;
};

// The mesh is closed and faces outwards.
WidestBall widest_ball(const Mesh& mesh);
// The ball is found on the solid's mesh, and measured on its true faces.
WidestBall widest_ball(const Shape& solid, const SolidMesh& mesh);

}  // namespace guldin
