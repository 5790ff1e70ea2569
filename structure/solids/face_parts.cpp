#include "structure/solids/face_parts.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "geometry/model/face_pieces.hpp"
#include "geometry/solids/booleans.hpp"
#include "geometry/solids/shapes.hpp"

namespace guldin {
namespace {

constexpr double kNoArea = 1e-10;     // of the face's
constexpr double kAreaMisfit = 1e-4;  // between a face and its pieces, whose new edges are fitted curves

FaceSet faces_of(const Shape& shape, const Vec3& origin) {
  FaceSet faces(origin);
  if (shape) faces.add(shape);
  return faces;
}

// A kernel that misses an intersection gives the whole face, which then sticks out.
bool sticks_out(const FaceSet& piece, const FaceSet& solid, double slack) {
  return std::ranges::any_of(Mat3::identity().rows, [&](const Vec3& axis) {
    const LevelRange own = piece.range(axis);
    const LevelRange allowed = solid.range(axis);
    return own.low < allowed.low - slack || own.high > allowed.high + slack;
  });
}

// The kernel does not report all of its failures, so the pieces are measured.
Subtraction divided(const PickedShape& face, double area, const Shape& solid) {
  for (const SubtractOptions options :
       {SubtractOptions{}, SubtractOptions{true}, SubtractOptions{false, 1e-6 * face.size}}) {
    std::optional<Subtraction> found = solid ? subtract(face.shape, solid, options) : std::nullopt;
    if (!found) continue;
    const FaceSet inside = faces_of(found->removed, face.centroid);
    const double inside_area = inside.moments().area;
    const double outside_area = faces_of(found->rest, face.centroid).moments().area;
    if (std::abs(inside_area + outside_area - area) > kAreaMisfit * area) continue;
    if (inside_area <= kNoArea * area) return {{}, face.shape};
    if (sticks_out(inside, faces_of(solid, face.centroid), 1e-3 * face.size)) continue;
    if (outside_area <= kNoArea * area) found->rest = {};
    return *found;
  }
  throw Refusal("boolean-failed",
                fmt::format("Open CASCADE could not cut a part out of {}; move the border of that part slightly, or "
                            "split the face in the model",
                            face.name));
}

}  // namespace

std::optional<PickedShape> part_inside(const PickedShape& face, std::span<const Shape> solids) {
  const double area = faces_of(face.shape, face.centroid).moments().area;
  std::vector<Shape> pieces;
  double covered = 0;
  for (const Shape& solid : solids) {
    const Subtraction parts = divided(face, area, solid);
    if (!parts.removed) continue;
    if (!parts.rest) return face;
    pieces.push_back(parts.removed);
    covered += faces_of(parts.removed, face.centroid).moments().area;
  }
  if (pieces.empty()) return std::nullopt;
  return pieces.size() > 1 && covered >= (1 - 1e-8) * area ? face : with_pieces(face, pieces);
}

PickedGeometry narrowed(const PickedGeometry& picked, const Primitive& within) {
  Primitive tool = within;
  // The kernel is least sure at a ball's seam and poles, so they are kept off the planes of the model's axes.
  if (tool.kind == Primitive::Kind::sphere) tool.frame = {within.frame.origin, Vec3{2, 3, 6} / 7, Vec3{3, -6, 2} / 7};
  const Shape solid = shape_of(tool);
  std::vector<PickedShape> parts;
  for (const PickedShape& face : picked.shapes) {
    if (std::optional<PickedShape> part = part_inside(face, {&solid, 1})) parts.push_back(std::move(*part));
  }
  if (parts.empty()) {
    throw Refusal("pick-lost", fmt::format("no part of {} lies inside the {} of 'within'", picked.name(),
                                           tool.kind == Primitive::Kind::sphere ? "ball" : "box"));
  }
  return picked_geometry(std::move(parts));
}

}  // namespace guldin
