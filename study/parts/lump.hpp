// A measured body before any density, with the shape that the kernel needs to cut it.
#pragma once

#include <array>
#include <memory>
#include <optional>

#include "core/shapes/mesh.hpp"
#include "core/shapes/primitive.hpp"
#include "geometry/kernel/shape.hpp"
#include "properties/moments.hpp"

namespace guldin {

// A solid, a thin body or a point.
struct Lump {
  int dimension = 3;
  Moments extent;  // its volume, area or length; 1 for a point
  double area = 0;
  double area_uncertainty = 0;
  Box3 box;
  std::optional<Primitive> primitive{};  // as it was before any hole
  Shape shape{};                         // facing outwards; unset for a primitive that is whole
  std::shared_ptr<const Mesh> mesh{};    // instead of either. A sheet with a thickness has none of the three
};

Lump lump_of(const Primitive& primitive);
// Of a solid, which is turned if it is inside out; or of faces or edges.
Lump lump_of(const Shape& shape, int dimension, double tolerance);

// One way to put a Boolean operation to the kernel, which often succeeds in one where it fails in another.
struct BooleanAttempt {
  double seam_angle = 0;  // by which the seams and poles of primitives are moved
  bool reversed = false;  // the order of the shapes
  double fuzz = 0;        // surfaces this near count as one
};

inline constexpr std::array<BooleanAttempt, 5> kBooleanAttempts{
    {{0, false, 0}, {1, true, 0}, {2.3, false, 0}, {4.1, true, 0}, {0, false, 1e-5}}};
// The kernel's intersection curves are good to about 1e-7 mm; a failed operation is off by far more than this share.
inline constexpr double kAddsUp = 1e-5;
// An operation that leaves more than this share in doubt is tried in other ways.
inline constexpr double kSharpCut = 1e-7;

// Unset for a point, a mesh or a sheet with a thickness.
Shape shape_of(const Lump& lump, double seam_angle = 0);

// Whether pieces into which the kernel has divided a body have its amount and its centroid. `size` is the body's.
bool adds_up(const Moments& whole, const Moments& pieces, double size);

// Allows for `misfit`, the amount that the kernel has lost or gained within `size` of the piece.
void add_misfit(Moments& piece, double misfit, double size);

}  // namespace guldin
