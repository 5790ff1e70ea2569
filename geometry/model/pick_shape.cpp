#include "geometry/model/pick_shape.hpp"

#include <fmt/core.h>

#include <BRepAdaptor_Curve.hxx>
#include <BRepBndLib.hxx>
#include <BRep_Tool.hxx>
#include <Bnd_Box.hxx>
#include <TopExp.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>
#include <TopoDS_Face.hxx>
#include <algorithm>

#include <TopTools_IndexedMapOfShape.hxx>
#include "core/numerics/eigenvalues.hpp"
#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/face_plane.hpp"
#include "geometry/kernel/nearest.hpp"
#include "geometry/kernel/patches.hpp"
#include "geometry/model/model.hpp"
#include "geometry/section/axes.hpp"

namespace guldin {
namespace {

constexpr double kFar = 0.05;       // of the model's size
constexpr double kAsNear = 1.05;    // times the least distance
constexpr double kSameForm = 1e-5;  // of a shape's size: a spline this close to a cylinder or a circle is one
constexpr int kEdgePoints = 2048;   // so that a round footprint is right to 1e-6

// The axis of a cylinder that is stored as a spline: all its normals are square to the axis, and pass through it.
std::optional<Plane> fitted_axis(const TopoDS_Face& face, double size) {
  const std::vector<FaceSample> samples = sample_face(face);
  if (samples.empty()) return std::nullopt;
  Mat3 spread;
  for (const FaceSample& sample : samples) spread = spread + outer(sample.normal, sample.normal);
  const auto [values, axes] = eigensystem(spread);
  const Vec3 near = samples.front().point;
  Vec3 pull;
  for (const FaceSample& sample : samples) {
    const Vec3 tangent = cross(axes[2], sample.normal);
    pull += dot(sample.point - near, tangent) * tangent;
  }
  const Plane axis{near + dot(pull, axes[0]) / values[1] * axes[0] + dot(pull, axes[1]) / values[0] * axes[1], axes[2]};
  const auto radius = [&](const FaceSample& sample) { return norm(cross(sample.point - axis.origin, axis.normal)); };
  const auto is_round = [&](const FaceSample& sample) {
    return std::abs(radius(sample) - radius(samples.front())) <= kSameForm * size;
  };
  return std::ranges::all_of(samples, is_round) ? std::optional(axis) : std::nullopt;
}

void describe_face(const TopoDS_Face& face, PickedShape& picked) {
  picked.planar = plane_of(face).has_value();
  if (picked.planar) return;
  const Boundary boundary = patches_of(picked.shape);
  const auto* revolved = std::get_if<RevolvedSurface>(&boundary.patches.front().surface);
  if (revolved == nullptr) {
    picked.axis = fitted_axis(face, picked.size);
    return;
  }
  const auto* circle = std::get_if<EllipseCurve>(&revolved->profile);
  if (circle != nullptr && circle->centre == Vec3{}) {
    picked.centre = boundary.origin + revolved->origin;
  } else {
    picked.axis = {boundary.origin + revolved->origin, revolved->axis};
  }
}

void describe_edge(const TopoDS_Edge& edge, PickedShape& picked) {
  const BRepAdaptor_Curve curve(edge);
  for (int i = 0; i <= kEdgePoints; ++i) {
    picked.points.push_back(
        to_vec(curve.Value(std::lerp(curve.FirstParameter(), curve.LastParameter(), 1.0 * i / kEdgePoints))));
  }
  const Vec3 start = picked.points.front();
  const Vec3 chord = picked.points.back() - start;
  const auto all_within = [&](const auto& distance) {
    return std::ranges::all_of(picked.points, [&](const Vec3& p) { return distance(p) <= kSameForm * picked.size; });
  };
  if (all_within([&](const Vec3& p) { return norm(cross(p - start, unit(chord))); })) {
    picked.axis = {start, unit(chord)};
    picked.centroid = start + 0.5 * chord;
    picked.points = {start, start + chord};
    return;
  }
  picked.centroid = {};
  double length = 0;
  for (int i = 1; i <= kEdgePoints; ++i) {
    const double step = norm(picked.points[i] - picked.points[i - 1]);
    picked.centroid += step * (0.5 * (picked.points[i] + picked.points[i - 1]) - start);
    length += step;
  }
  picked.centroid = start + picked.centroid / length;
  const Vec3 a = picked.points[kEdgePoints / 3] - start;
  const Vec3 b = picked.points[2 * kEdgePoints / 3] - start;
  const Vec3 normal = cross(a, b);
  const Vec3 radius = cross(dot(a, a) * b - dot(b, b) * a, normal) / (2 * dot(normal, normal));
  if (all_within([&](const Vec3& p) {
        return std::abs(norm(p - start - radius) - norm(radius)) + std::abs(dot(p - start, unit(normal)));
      })) {
    picked.centre = start + radius;
    picked.axis = {start + radius, unit(normal)};
  }
}

NearShape only_near(const TopTools_IndexedMapOfShape& candidates, const TopTools_IndexedMapOfShape& all,
                    const Vec3& point, std::string_view noun, double model_size) {
  std::vector<NearShape> found = nearest_shapes(candidates, point, 1e-6 * model_size, kAsNear);
  for (NearShape& shape : found) shape.number = all.FindIndex(candidates(shape.number));
  if (found.empty()) throw Refusal("no-face", fmt::format("the bodies have no {} to pick", noun));
  const NearShape& best = found.front();
  if (best.distance > kFar * model_size) {
    throw Refusal("pick-lost", fmt::format("no {0} lies near {1}: the nearest, {0} {2}, is {3:.4g} mm away. If the "
                                           "model has changed, give a point on the {0} that is meant",
                                           noun, point_text(point), best.number, best.distance));
  }
  if (found.size() > 1) {
    throw Refusal("pick-ambiguous", fmt::format("{0} is as near to {1} {2} as to {1} {3}; give a point well within the "
                                                "one that is meant, or name its body with 'on'",
                                                point_text(point), noun, best.number, found[1].number));
  }
  return best;
}

}  // namespace

PickedShape pick_shape(const Model& model, const ShapePick& pick, std::span<const std::size_t> instances,
                       double model_size) {
  if (!model.whole)
    throw Refusal("no-face", "a mesh has no faces, edges or vertices to pick; give coordinates with 'at'");
  const auto kind = static_cast<std::size_t>(pick.kind);
  const TopAbs_ShapeEnum type = std::array{TopAbs_FACE, TopAbs_EDGE, TopAbs_VERTEX}[kind];
  const std::string_view noun = std::array{"face", "edge", "vertex"}[kind];
  TopTools_IndexedMapOfShape all;
  TopTools_IndexedMapOfShape candidates;
  TopExp::MapShapes(model.whole.occt(), type, all);
  std::vector<int> counts;
  for (const std::size_t instance : instances) {
    TopExp::MapShapes(model.instances[instance].shape.occt(), type, candidates);
    counts.push_back(candidates.Extent());
  }
  PickedShape picked;
  if (const Vec3* point = std::get_if<Vec3>(&pick.which)) {
    const NearShape found = only_near(candidates, all, *point, noun, model_size);
    picked.number = found.number;
    picked.miss = found.distance;
  } else {
    picked.number = std::get<int>(pick.which);
  }
  picked.name = fmt::format("{} {}", noun, picked.number);
  if (picked.number < 1 || picked.number > all.Extent()) {
    throw Refusal("pick-lost",
                  fmt::format("the model has no {}, as they are numbered from 1 to {}; 'guldin info' lists them",
                              picked.name, all.Extent()));
  }
  const TopoDS_Shape& shape = all(picked.number);
  if (!candidates.Contains(shape))
    throw Refusal("pick-elsewhere", picked.name + " is of a part that its body does not have");
  picked.shape = Shape(shape);
  picked.instance = instances[std::ranges::lower_bound(counts, candidates.FindIndex(shape)) - counts.begin()];
  for (TopExp_Explorer solid(model.instances[picked.instance].shape.occt(), TopAbs_SOLID); solid.More(); solid.Next()) {
    for (TopExp_Explorer own(solid.Current(), type); own.More() && !picked.solid; own.Next()) {
      if (own.Current().IsSame(shape)) picked.solid = Shape(solid.Current());
    }
  }
  Bnd_Box box;
  BRepBndLib::Add(shape, box, false);
  if (box.IsVoid()) throw Refusal("pick-lost", picked.name + " has no extent");
  picked.size = std::sqrt(box.SquareExtent());
  picked.centroid = 0.5 * (to_vec(box.CornerMin()) + to_vec(box.CornerMax()));
  if (type == TopAbs_FACE) describe_face(TopoDS::Face(shape), picked);
  if (type == TopAbs_EDGE) describe_edge(TopoDS::Edge(shape), picked);
  if (type == TopAbs_VERTEX) picked.points = {picked.centroid = to_vec(BRep_Tool::Pnt(TopoDS::Vertex(shape)))};
  if (picked.axis) picked.axis->normal = forward(picked.axis->normal);
  return picked;
}

std::string nearest_face_name(const Model& model, const Vec3& point) {
  TopTools_IndexedMapOfShape faces;
  TopExp::MapShapes(model.whole.occt(), TopAbs_FACE, faces);
  const std::vector<NearShape> found = nearest_shapes(faces, point, 0);
  return found.empty() ? "a face" : fmt::format("face {}", found.front().number);
}

}  // namespace guldin
