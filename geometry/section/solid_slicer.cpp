#include "geometry/section/solid_slicer.hpp"

#include <BRepBndLib.hxx>
#include <Bnd_Box.hxx>
#include <algorithm>
#include <cmath>

#include "core/diagnostics.hpp"
#include "core/planar/overlay.hpp"
#include "core/work.hpp"
#include "geometry/kernel/convert.hpp"
#include "geometry/kernel/patches.hpp"
#include "geometry/section/slice_loops.hpp"

namespace guldin {
namespace {

constexpr double kWidestGap = 1e-4;  // of the solid's size

// The edges' distance from the faces is not known here, so their distance from their vertices is taken as the gap.
double mean_gap(const Patch& patch) {
  double sum = 0;
  for (const Trim& trim : patch.trims)
    sum += norm(trim.ends[0] - trim.vertices[0]) + norm(trim.ends[1] - trim.vertices[1]);
  return patch.slack + sum / static_cast<double>(patch.trims.size());
}

void reverse(PatchCurve& curve) {
  curve.segments = reversed(curve.segments);
  std::swap(curve.start, curve.end);
}

Region turned_over(Region region) {
  for (Loop& loop : region.loops) loop = reversed(loop);
  return region;
}

Region without(const Region& region, const Region& hole) {
  if (region.loops.empty() || hole.loops.empty()) return region;
  return overlay(std::array{Layer{region, 0}, Layer{hole, std::nullopt}}).whole;
}

}  // namespace

SolidSlicer::SolidSlicer(const Shape& solid)
    : solid_(solid), boundary_(patches_of(solid)), faces_(boundary_.patches.size()) {
  const std::vector<Shape> faces = bounding_faces(solid);
  parallel_for(faces.size(), 16, [&](std::size_t i) {
    const Patch& patch = boundary_.patches[i];
    Bnd_Box box;
    BRepBndLib::Add(faces[i].occt(), box, false);
    // The kernel's box of a curved face rests on samples.
    box.Enlarge(4 * kOnPlane +
                (std::holds_alternative<Plane>(patch.surface) ? 0 : 0.02 * std::sqrt(box.SquareExtent())));
    faces_[i] = {
        {to_vec(box.CornerMin()) - boundary_.origin, to_vec(box.CornerMax()) - boundary_.origin}, {}, mean_gap(patch)};
    if (std::holds_alternative<Plane>(patch.surface)) return;
    const auto [low, high] = parameter_box(patch);
    faces_[i].range = {low, high};
  });
  Box3 all;
  for (const Face& face : faces_) all.add(face.box);
  size_ = norm(all.size());
}

std::optional<SolidSlicer::Slice> SolidSlicer::slice(const SlicingPlane& plane) const {
  Slice slice;
  std::vector<PatchCurve> curves;
  const Vec3 reach{std::abs(plane.normal.x), std::abs(plane.normal.y), std::abs(plane.normal.z)};
  for (std::size_t i = 0; i < faces_.size(); ++i) {
    const Face& face = faces_[i];
    const Vec3 half = 0.5 * face.box.size();
    if (std::abs(plane.height(face.box.low + half)) > dot(half, reach)) continue;
    const Patch& patch = boundary_.patches[i];
    const Passages passages = passages_of(patch, plane);
    slice.touches = slice.touches || passages.touch;
    slice.meets_a_face = slice.meets_a_face || passages.in_plane;
    PatchCurves found = plain_curves(patch, passages.list, plane);
    if (!found && !face.range.empty()) found = traced_curves(patch, face.range, face.gap, passages.list, plane);
    if (!found) return std::nullopt;
    for (PatchCurve& curve : *found) {
      if (patch.reversed) reverse(curve);
      curve.deviation += face.gap;
      curves.push_back(std::move(curve));
    }
  }
  std::optional<Region> region = loops_of(std::move(curves), size_, kWidestGap * size_);
  if (!region) return std::nullopt;
  for (const Loop& loop : region->loops) slice.area += rough_area(loop);
  slice.region = slice.area < 0 ? turned_over(std::move(*region)) : std::move(*region);
  return slice;
}

std::optional<Cut> SolidSlicer::slice(const Frame& frame) const try {
  SlicingPlane plane{{frame.origin - boundary_.origin, frame.x, frame.y}, frame.normal()};
  std::optional<Slice> above = slice(plane);
  if (!above) return std::nullopt;
  if (!above->touches) return Cut{{std::move(above->region)}, {}, above->area < 0};
  plane.is_raised = false;
  std::optional<Slice> below = slice(plane);
  if (!below) return std::nullopt;
  const bool inside_out = above->area + below->area < 0;
  if (!above->meets_a_face) {
    // The two differ at most by slits of no width, or by a face that is in the plane only within the model's gaps.
    const bool is_same = std::abs(above->area - below->area) <= 1e-4 * std::abs(above->area);
    if (is_same) {
      const bool is_shorter = rough_length(below->region) < 0.999 * rough_length(above->region);
      return Cut{{std::move(is_shorter ? below->region : above->region)}, {}, inside_out};
    }
  }
  Region through = without(above->region, without(above->region, below->region));
  return Cut{{std::move(through)}, {std::move(above->region), std::move(below->region)}, inside_out};
} catch (const Refusal&) {
  return std::nullopt;
}

Cut cut_solid(const SolidSlicer& slicer, const Frame& frame) {
  if (std::optional<Cut> cut = slicer.slice(frame)) return std::move(*cut);
  if (std::optional<Cut> cut = boolean_cut(slicer.solid(), frame)) return std::move(*cut);
  for (const double share : {1e-8, -1e-8, 1e-7, -1e-7, 1e-6, -1e-6, 1e-5, -1e-5}) {
    const double shift = share * slicer.size() + std::copysign(4 * kOnPlane, share);
    std::optional<Cut> cut = slicer.slice(Frame{frame.origin + shift * frame.normal(), frame.x, frame.y});
    if (!cut || !cut->touching.empty()) continue;
    // Beside a face that grazes the plane, the outline moves by the root of the shift.
    for (Region& region : cut->through) region.gap += std::sqrt(std::abs(shift) * slicer.size()) / 10;
    return std::move(*cut);
  }
  throw Refusal("cut-failed",
                "the cut gives no closed outline, as can happen where the model has gaps; move the plane slightly, or "
                "pick a face with --face or --near");
}

}  // namespace guldin
