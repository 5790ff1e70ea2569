#include "study/parts/measured_body.hpp"

#include <cmath>

#include "geometry/kernel/edges.hpp"
#include "geometry/kernel/patches.hpp"
#include "geometry/solids/shapes.hpp"
#include "properties/primitives.hpp"
#include "properties/solid/body.hpp"
#include "properties/solid/extent.hpp"
#include "properties/wire.hpp"

namespace guldin {
namespace {

// The same body with its seam, and a sphere's poles, elsewhere. The kernel fits a curve of intersection poorly, or
// loses it, where it passes near them.
Primitive with_seam_moved(Primitive primitive, double angle) {
  using Kind = Primitive::Kind;
  if (primitive.kind == Kind::box || primitive.kind == Kind::plate) return primitive;
  const auto turn = [angle](const Vec3& a, const Vec3& b) { return std::cos(angle) * a + std::sin(angle) * b; };
  Frame& frame = primitive.frame;
  frame = {frame.origin, turn(frame.x, frame.y), turn(frame.y, -frame.x)};
  if (primitive.kind == Kind::sphere) frame.y = turn(frame.y, frame.normal());
  return primitive;
}

}  // namespace

MeasuredBody measure_body(const Primitive& primitive) {
  return {primitive.dimension(), moments_of(primitive), surface_area_of(primitive), 0, box_of(primitive), primitive};
}

MeasuredBody measure_body(const Shape& shape, int dimension, double tolerance) {
  if (dimension == 1) {
    const Wire wire = wire_of(shape);
    return {1, integrate_wire(wire, tolerance), 0, 0, box_of(wire), std::nullopt, shape};
  }
  const Boundary boundary = patches_of(shape);
  const Box3 box = box_of(boundary);
  if (dimension == 2) {
    const Moments area = integrate_sheet(boundary, box, tolerance).area;
    return {2, area, 2 * area.amount, 2 * area.uncertainty.amount, box, std::nullopt, shape};
  }
  const BodyIntegrals solid = integrate_solid(boundary, box, tolerance);
  const Shape outward = solid.inside_out ? turned_inside_out(shape) : shape;
  return {3, solid.volume, solid.area, solid.area_uncertainty, box, std::nullopt, outward};
}

Shape shape_of(const MeasuredBody& body, double seam_angle) {
  if (body.shape || !body.primitive) return body.shape;
  return shape_of(seam_angle == 0 ? *body.primitive : with_seam_moved(*body.primitive, seam_angle));
}

}  // namespace guldin
