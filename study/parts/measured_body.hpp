// A body with its integrals, before any density, and with the shape that the kernel needs to cut it.
#pragma once

#include <memory>
#include <optional>

#include "core/shapes/mesh.hpp"
#include "core/shapes/primitive.hpp"
#include "geometry/kernel/shape.hpp"
#include "properties/moments.hpp"

namespace guldin {

// A solid, a thin body or a point.
struct MeasuredBody {
  int dimension = 3;
  Moments extent;  // its volume, area or length; 1 for a point
  double area = 0;
  double area_uncertainty = 0;
  Box3 box;
  std::optional<Primitive> primitive{};  // as it was before any hole
  Shape shape{};                         // facing outwards; unset for a primitive that is whole
  std::shared_ptr<const Mesh> mesh{};    // instead of either. A sheet with a thickness has none of the three
};

MeasuredBody measure_body(const Primitive& primitive);
// Of a solid, which is turned if it is inside out; or of faces or edges.
MeasuredBody measure_body(const Shape& shape, int dimension, double tolerance);

// Unset for a point, a mesh or a sheet with a thickness. The seams and poles of a primitive are moved by `seam_angle`.
Shape shape_of(const MeasuredBody& body, double seam_angle = 0);

}  // namespace guldin
