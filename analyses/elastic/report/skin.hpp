// What can be seen of elastic bodies: small flat triangles, with a field's values at their corners.
#pragma once

#include <optional>

#include "core/shapes/mesh.hpp"
#include "elasticity/stress/field.hpp"

namespace guldin {

struct Skin {
  Mesh mesh;  // each true face has vertices of its own, so that its border is drawn
  std::vector<double> von_mises;
  std::vector<Vec3> displacements;
};

// With a plane, what lies on the side of its normal is cut away, and the section closes the rest.
Skin skin_of(const elasticity::Field& field, const std::optional<Plane>& cut = {});
// With fewer triangles in each element if there would be too many, though at least one in each of its faces.
Skin thinned_skin_of(const elasticity::Field& field, std::size_t most_triangles);
// The section alone.
Skin section_of(const elasticity::Field& field, const Plane& plane);

// By which displacements are drawn larger, so that they show on bodies of this size. A round number, and at least 1.
double magnification_for(double size, double greatest_displacement);

}  // namespace guldin
