#include "structure/solids/round_faces.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "geometry/model/face_pieces.hpp"

namespace guldin {
namespace {

// About the point of the axis that is nearest to the face's middle.
FaceSet faces_about_axis(const PickedShape& cylinder, bool inside_out) {
  const Plane& axis = cylinder.axis.value();
  FaceSet faces(axis.origin + dot(cylinder.centroid - axis.origin, axis.normal) * axis.normal);
  faces.add(cylinder.shape, {}, inside_out);
  return faces;
}

}  // namespace

std::optional<double> cylinder_radius(const PickedShape& face) {
  if (!face.axis || !face.points.empty()) return std::nullopt;
  LevelRange radii{kInfinity, 0};
  for (const Vec3& point : points_on_surface(face.shape)) {
    const double radius = norm(cross(point - face.axis->origin, face.axis->normal));
    radii = {std::min(radii.low, radius), std::max(radii.high, radius)};
  }
  if (!(std::abs(radii.high - radii.low) <= 1e-4 * std::max(face.size, radii.high))) return std::nullopt;
  return (radii.low + radii.high) / 2;
}

// From a point of the axis, ∫ n·x dA is the radius times the area, with the sign of the side to which the face looks.
bool is_hole(const PickedShape& cylinder) {
  return trace(faces_about_axis(cylinder, cylinder.solid && is_inside_out(cylinder.solid)).moments().normal_first) < 0;
}

Vec3 bearing_centre(const PickedGeometry& picked, const Vec3& force) {
  Vec3 first;
  for (const PickedShape& shape : picked.shapes) {
    if (!cylinder_radius(shape)) {
      throw Refusal("not-round", fmt::format("'bearing' presses on cylinders, and {} is none; pick a hole or a pin, or "
                                             "leave 'bearing' out to spread the force evenly",
                                             shape.name));
    }
    const Vec3& axis = shape.axis.value().normal;
    if (norm(cross(force, axis)) < 1e-6 * norm(force)) {
      throw Refusal("bad-value", fmt::format("'bearing' presses across the axis of {}, but the force acts along it; "
                                             "leave 'bearing' out to spread the force evenly",
                                             shape.name));
    }
    const FaceSet faces = faces_about_axis(shape, false);
    const FaceMoments moments = faces.moments();
    first += moments.area * (faces.origin() - picked.centroid) + dot(moments.first, axis) * axis;
  }
  return picked.centroid + first / picked.area;
}

}  // namespace guldin
