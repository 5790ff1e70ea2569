#include "analyses/tipping/footprint.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "analyses/mass/named_mass.hpp"
#include "core/planar/convex_hull.hpp"
#include "structure/solids/picked_geometry.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/parts.hpp"

namespace guldin {
namespace {

constexpr double kFlat = 1e-5;  // of the footprint's length, and in radians

constexpr std::string_view kWhichWayIsUp = "up is against 'gravity', which is along −z unless the study gives it";

std::vector<Vec3> corners_of_faces(const ShapeChoice& faces, const Vec3& up, Evaluation& evaluation) {
  const Model& model = evaluation.model();
  const std::vector<std::size_t> instances = instances_named(model, {});
  const double size = norm(evaluation.inputs.box(model).size());
  std::vector<PickedShape> shapes;
  for (const FacePick& pick : picks_of(faces)) {
    shapes.push_back(pick_shape(model, {ShapePick::Kind::face, pick.which}, instances, size));
  }
  const PickedGeometry picked = picked_geometry(std::move(shapes));
  if (!picked.inward) {
    throw Refusal("not-plane", fmt::format("it cannot stand on {}: the faces must be flat and lie in one plane; or "
                                           "give the points of a 'footprint'",
                                           picked.name()));
  }
  if (dot(*picked.inward, up) <= kFlat) {
    throw Refusal("bad-value", fmt::format("it cannot stand on {}: the faces must look downwards, and {}",
                                           picked.name(), kWhichWayIsUp));
  }
  return footprint_of(model, picked, {}, 0);
}

// Through three points that lie far apart.
Plane plane_through(const std::vector<Vec3>& points, const Units& units) {
  const Vec3& first = points.front();
  const Vec3 along = *std::ranges::max_element(points, {}, [&](const Vec3& p) { return norm(p - first); }) - first;
  const auto spanned = [&](const Vec3& p) { return cross(along, p - first); };
  const Vec3 normal = spanned(*std::ranges::max_element(points, {}, [&](const Vec3& p) { return norm(spanned(p)); }));
  if (norm(normal) <= kFlat * dot(along, along)) {
    throw Refusal("bad-value", "the points of the footprint lie in one line, on which nothing stands");
  }
  for (const Vec3& point : points) {
    const double off = std::abs(dot(point - first, unit(normal)));
    if (off <= kFlat * norm(along)) continue;
    throw Refusal("not-plane",
                  fmt::format("the points of the footprint must lie in one plane, but one is {} off that of three "
                              "others; give only those that touch the ground",
                              length_text(off, units)));
  }
  return {first, unit(normal)};
}

}  // namespace

Footprint footprint_for(const TippingRequest& request, const Vec3& up, Evaluation& evaluation) {
  const std::vector<Vec3> points =
      request.faces.empty() ? request.footprint : corners_of_faces(request.faces, up, evaluation);
  Plane ground = plane_through(points, evaluation.results.units);
  if (dot(ground.normal, up) < 0) ground.normal = -ground.normal;
  if (dot(ground.normal, up) <= kFlat) {
    throw Refusal("bad-value", fmt::format("the footprint is upright, so nothing stands on it; {}", kWhichWayIsUp));
  }
  const Frame frame = frame_about(ground.origin, ground.normal);
  std::vector<Vec2> in_plane;
  for (const Vec3& point : points) in_plane.push_back(frame.flatten(point));
  const std::vector<Vec2> hull = convex_hull(std::move(in_plane));
  // An edge between two corners that only round-off tells apart would have no direction.
  Box2 box;
  for (const Vec2 corner : hull) box.add(corner);
  Footprint footprint{ground, {}};
  for (std::size_t i = 0; i < hull.size(); ++i) {
    const double length = norm(hull[(i + 1) % hull.size()] - hull[i]);
    if (length > 1e-9 * norm(box.size())) footprint.outline.push_back(frame.lift(hull[i]));
  }
  return footprint;
}

}  // namespace guldin
