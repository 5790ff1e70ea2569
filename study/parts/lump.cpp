#include "study/parts/lump.hpp"

#include <algorithm>

#include "geometry/kernel/edges.hpp"
#include "geometry/kernel/patches.hpp"
#include "geometry/solids/carve.hpp"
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

Lump lump_of(const Primitive& primitive) {
  return {primitive.dimension(), moments_of(primitive), surface_area_of(primitive), 0, box_of(primitive), primitive};
}

Lump lump_of(const Shape& shape, int dimension, double tolerance) {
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
  const BodyIntegrals body = integrate_solid(boundary, box, tolerance);
  const Shape outward = body.inside_out ? turned_inside_out(shape) : shape;
  return {3, body.volume, body.area, body.area_uncertainty, box, std::nullopt, outward};
}

Shape shape_of(const Lump& lump, double seam_angle) {
  if (lump.shape || !lump.primitive) return lump.shape;
  return shape_of(seam_angle == 0 ? *lump.primitive : with_seam_moved(*lump.primitive, seam_angle));
}

bool adds_up(const Moments& whole, const Moments& pieces, double size) {
  const double slack = kAddsUp + std::min(10 * whole.uncertainty.amount / whole.amount, 1e-3);
  return std::abs(pieces.amount - whole.amount) <= slack * whole.amount &&
         norm(pieces.centroid - whole.centroid) <= slack * size;
}

void add_misfit(Moments& piece, double misfit, double size) {
  piece.uncertainty.amount += misfit;
  piece.uncertainty.centroid += misfit * size / piece.amount;
  piece.uncertainty.second += misfit * size * size;
}

}  // namespace guldin
