#include "structure/solids/picked_geometry.hpp"

#include <algorithm>

#include "core/planar/convex_hull.hpp"
#include "core/planar/overlay.hpp"
#include "core/text.hpp"
#include "geometry/model/face_pieces.hpp"
#include "geometry/section/section_of.hpp"

namespace guldin {
namespace {

constexpr double kAligned = 1e-6;
constexpr int kCornersPerTurn = 4096;

void measure_faces(PickedGeometry& picked) {
  const auto faces = std::make_shared<FaceSet>(picked.shapes.front().centroid);
  for (const PickedShape& shape : picked.shapes) faces->add(shape.shape, {}, shape.solid && is_inside_out(shape.solid));
  const FaceMoments all = faces->moments();
  picked.faces = faces;
  picked.area = all.area;
  picked.centroid = faces->origin() + all.first / all.area;
  const LevelRange range = faces->range(unit(all.normal));
  if (std::ranges::all_of(picked.shapes, &PickedShape::planar) && norm(all.normal) > (1 - kAligned) * all.area &&
      range.high - range.low <= 10 * kAligned * std::sqrt(all.area) + 1e-5) {
    picked.inward = -unit(all.normal);
  }
}

Region overlap_of(const Region& a, const Region& b) {
  const double tolerance = 1e-7 * norm(box_of(a).size());
  const Region outside = overlay(std::vector<Layer>{{a}, {b, std::nullopt}}, tolerance).whole;
  return overlay(std::vector<Layer>{{a}, {outside, std::nullopt}}, tolerance).whole;
}

// The part of a section that meets the instances once it is moved by `shift`, square to its plane.
Region lying_on(const Model& model, const std::vector<std::size_t>& instances, const PlaneSection& section,
                const Vec3& shift) try {
  Warnings ignored;
  const Plane plane{section.frame.origin + shift, section.frame.normal()};
  return overlap_of(section.region, section_of(model, {{}, plane, std::nullopt, instances}, ignored).region);
} catch (const Refusal& refusal) {
  if (refusal.code() != "plane-misses") throw;
  return {};
}

}  // namespace

std::string PickedGeometry::name() const {
  std::vector<std::string> names;
  for (const PickedShape& shape : shapes) names.push_back(shape.name);
  return listed(names, 4);
}

PickedGeometry picked_geometry(std::vector<PickedShape> shapes) {
  std::ranges::stable_sort(shapes, {}, &PickedShape::number);
  const auto same = [](const PickedShape& a, const PickedShape& b) { return a.number == b.number; };
  shapes.erase(std::unique(shapes.begin(), shapes.end(), same), shapes.end());
  PickedGeometry picked{std::move(shapes), nullptr, {}, 0, {}, {}, {}};
  const PickedShape& first = picked.shapes.front();
  if (first.points.empty()) {
    measure_faces(picked);
  } else {
    double total = 0;
    for (const PickedShape& shape : picked.shapes) {
      double length = shape.points.size() == 1 ? 1 : 0;
      for (std::size_t i = 1; i < shape.points.size(); ++i) length += norm(shape.points[i] - shape.points[i - 1]);
      picked.centroid += length * shape.centroid;
      total += length;
    }
    picked.centroid = picked.centroid / total;
  }
  const auto is_coaxial = [&](const PickedShape& shape) {
    return shape.axis && norm(cross(shape.axis->normal, first.axis->normal)) <= kAligned &&
           norm(cross(shape.axis->origin - first.axis->origin, first.axis->normal)) <= 100 * kAligned * first.size;
  };
  const auto is_concentric = [&](const PickedShape& shape) {
    return shape.centre && norm(*shape.centre - *first.centre) <= 100 * kAligned * first.size;
  };
  picked.centre = picked.centroid;
  if (first.axis && std::ranges::all_of(picked.shapes, is_coaxial)) {
    picked.axis = first.axis->normal;
    picked.centre = first.axis->origin + dot(picked.centroid - first.axis->origin, *picked.axis) * *picked.axis;
  } else if (first.centre && std::ranges::all_of(picked.shapes, is_concentric)) {
    picked.centre = *first.centre;
  }
  return picked;
}

std::vector<Vec3> footprint_of(const Model& model, const PickedGeometry& picked,
                               const std::vector<std::size_t>& against, double gap) {
  std::vector<Vec3> corners;
  for (const PickedShape& shape : picked.shapes)
    corners.insert(corners.end(), shape.points.begin(), shape.points.end());
  if (!picked.faces) return corners;
  PlaneSection section = section_of_picked(picked.shapes);
  if (!against.empty()) {
    const Vec3 outward = -picked.inward.value();
    Region touching = lying_on(model, against, section, {});
    section.region = touching.loops.empty() ? lying_on(model, against, section, gap * outward) : std::move(touching);
  }
  std::vector<Vec2> points;
  for (const Loop& loop : section.region.loops) {
    if (rough_area(loop) < 0) continue;
    for (const Segment& segment : loop) {
      const double turn =
          segment.kind() == Segment::Kind::arc ? segment.arc().sweep : (segment.kind() == Segment::Kind::line ? 0 : 1);
      const int count = 1 + static_cast<int>(kCornersPerTurn * turn / (2 * kPi));
      for (int i = 0; i < count; ++i) points.push_back(segment.point(1.0 * i / count));
    }
  }
  if (points.empty()) return {};
  for (const Vec2 point : convex_hull(std::move(points))) corners.push_back(section.frame.lift(point));
  return corners;
}

}  // namespace guldin
