// Finds the faces that lie against picked ones, for a joint that picks those of one body only.
#include <algorithm>
#include <map>

#include "geometry/kernel/patches.hpp"
#include "geometry/model/face_pieces.hpp"
#include "geometry/solids/shapes.hpp"
#include "structure/solids/face_parts.hpp"
#include "structure/solids/picked_geometry.hpp"
#include "structure/solids/round_faces.hpp"

namespace guldin {
namespace {

constexpr double kClearance = 0.1;  // of the greater radius
constexpr double kParallel = 1e-3;  // radians

// A face of the other instances, and what lies against it.
struct Candidate {
  PickedShape face;
  std::vector<Shape> prisms{};        // through the flat faces
  std::vector<LevelRange> lengths{};  // of the cylinders, along this face's axis
};

LevelRange range_of(const PickedShape& face, const Vec3& direction) {
  FaceSet faces(face.centroid);
  faces.add(face.shape);
  return faces.range(direction);
}

// Its normal points out of the material, unless the solid is inside out.
Plane plane_as_oriented(const PickedShape& face) {
  FaceSet faces(face.centroid);
  faces.add(face.shape);
  const FaceMoments moments = faces.moments();
  return {faces.origin() + moments.first / moments.area, unit(moments.normal)};
}

void match_planes(const PickedShape& picked, double gap, Candidate& other) {
  const Plane own = plane_as_oriented(picked);
  const Plane theirs = plane_as_oriented(other.face);
  // At the middle of the smaller face, as a slight tilt moves the middle of a large one far off.
  const Vec3& normal = picked.size < other.face.size ? theirs.normal : own.normal;
  const double distance = std::abs(dot(theirs.origin - own.origin, normal));
  if (norm(cross(own.normal, theirs.normal)) > kParallel || distance > gap + 1e-9 * picked.size) return;
  const auto side = [](const PickedShape& face) { return face.solid && is_inside_out(face.solid) ? -1 : 1; };
  if (side(picked) * side(other.face) * dot(own.normal, theirs.normal) > 0) return;
  for (const Shape& face : bounding_faces(picked.shape))
    other.prisms.push_back(swept_both_ways(face, (gap + 0.01 * picked.size) * own.normal));
}

void match_cylinders(const PickedShape& picked, double radius, double gap, Candidate& other) {
  const std::optional<double> other_radius = cylinder_radius(other.face);
  if (!other_radius) return;
  const Plane& own = picked.axis.value();
  const Plane& theirs = other.face.axis.value();
  const double clearance = std::abs(radius - *other_radius);
  const Vec3 middle = own.origin + dot(picked.centroid - own.origin, own.normal) * own.normal;
  // A loose pin may be drawn where it bears, off the hole's axis by its clearance.
  const double offset = norm(cross(middle - theirs.origin, theirs.normal));
  if (norm(cross(own.normal, theirs.normal)) > kParallel || offset > clearance + gap + 1e-5 * radius ||
      clearance > (1 + 1e-9) * kClearance * std::max(radius, *other_radius) || is_hole(picked) == is_hole(other.face)) {
    return;
  }
  other.lengths.push_back(range_of(picked, theirs.normal));
}

// The halves of a split hole have the same length, which must count once.
std::vector<LevelRange> united(std::vector<LevelRange> ranges, double slack) {
  std::ranges::sort(ranges, {}, &LevelRange::low);
  std::vector<LevelRange> result;
  for (const LevelRange& range : ranges) {
    if (result.empty() || range.low > result.back().high + slack) result.push_back(range);
    result.back().high = std::max(result.back().high, range.high);
  }
  return result;
}

std::optional<PickedShape> trimmed_cylinder(const PickedShape& face, const std::vector<LevelRange>& lengths) {
  const Vec3& axis = face.axis.value().normal;
  const LevelRange own = range_of(face, axis);
  const double slack = 1e-5 * face.size;
  const Vec3 x = unit(cross(std::abs(axis.z) < 0.9 ? Vec3{0, 0, 1} : Vec3{1, 0, 0}, axis));
  const Vec3 y = cross(axis, x);
  std::vector<Shape> boxes;
  for (LevelRange length : united(lengths, slack)) {
    if (std::min(length.high, own.high) - std::max(length.low, own.low) <= slack) continue;
    // An end that the two share is left alone, so that no sliver is cut off there.
    if (length.low <= own.low + slack) length.low = own.low - face.size;
    if (length.high >= own.high - slack) length.high = own.high + face.size;
    if (length.low < own.low && length.high > own.high) return face;
    const Vec3 corner = face.centroid + (length.low - dot(face.centroid, axis)) * axis - face.size * (x + y);
    boxes.push_back(
        shape_of({Primitive::Kind::box, {corner, x, y}, {2 * face.size, 2 * face.size, length.high - length.low}}));
  }
  return part_inside(face, boxes);
}

}  // namespace

std::shared_ptr<const PickedGeometry> facing_geometry(const Model& model, const PickedGeometry& picked,
                                                      const std::vector<std::size_t>& other_instances, double gap) {
  if (!picked.faces) return nullptr;
  std::map<int, Candidate> candidates;
  for (const PickedShape& shape : picked.shapes) {
    const std::optional<double> radius = cylinder_radius(shape);
    if (!shape.planar && !radius) continue;
    for (const int number :
         faces_near(model, other_instances, shape.shape, gap + 3 * kClearance * radius.value_or(0))) {
      if (!candidates.contains(number))
        candidates[number] = {pick_shape(model, {ShapePick::Kind::face, number}, other_instances, shape.size)};
      Candidate& other = candidates[number];
      if (radius) match_cylinders(shape, *radius, gap, other);
      if (shape.planar && other.face.planar) match_planes(shape, gap, other);
    }
  }
  std::vector<PickedShape> facing;
  for (const auto& [number, other] : candidates) {
    if (other.prisms.empty() && other.lengths.empty()) continue;
    std::optional<PickedShape> part =
        other.face.planar ? part_inside(other.face, other.prisms) : trimmed_cylinder(other.face, other.lengths);
    if (part) facing.push_back(std::move(*part));
  }
  return facing.empty() ? nullptr : std::make_shared<const PickedGeometry>(picked_geometry(std::move(facing)));
}

}  // namespace guldin
