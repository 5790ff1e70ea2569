#include <algorithm>
#include <cmath>
#include <map>

#include "geometry/section/patch_curves.hpp"

namespace guldin {
namespace {

constexpr double kParallel = 1e-12;

// The passages of one line or circle, by how far along it they lie.
struct Track {
  std::vector<std::pair<double, const Passage*>> starts;
  std::vector<std::pair<double, const Passage*>> ends;

  void add(double along, const Passage& passage) { (passage.starts ? starts : ends).emplace_back(along, &passage); }
};

// Starts and ends must take turns. Within `slack`, as the model's gaps may swap two that lie close together.
template <class Key, class Join>
PatchCurves joined(std::map<Key, Track> tracks, double slack, const Frame& frame, const Join& join) {
  std::vector<PatchCurve> curves;
  for (auto& [key, track] : tracks) {
    if (track.starts.size() != track.ends.size()) return std::nullopt;
    std::ranges::sort(track.starts);
    std::ranges::sort(track.ends);
    for (std::size_t i = 0; i < track.starts.size(); ++i) {
      if (track.ends[i].first < track.starts[i].first - slack) return std::nullopt;
      if (i > 0 && track.starts[i].first < track.ends[i - 1].first - slack) return std::nullopt;
      const Passage& from = *track.starts[i].second;
      const Passage& to = *track.ends[i].second;
      curves.push_back({{join(from, to)}, frame.flatten(from.at), frame.flatten(to.at)});
    }
  }
  return curves;
}

PatchCurves lines(std::map<bool, Track> tracks, double slack, const Frame& frame) {
  return joined(std::move(tracks), slack, frame, [&](const Passage& from, const Passage& to) {
    return Segment::line(frame.flatten(from.at), frame.flatten(to.at));
  });
}

// The circle of the surface through the first point, projected along the axis. The paths tell only the whole turns.
Segment arc(const RevolvedSurface& surface, const Passage& from, const Passage& to, const SlicingPlane& plane) {
  const Vec3& axis = surface.axis;
  const auto arm = [&](const Passage& p) { return cross(axis, cross(p.at - surface.origin, axis)); };
  const auto flat = [&](const Vec3& v) {
    const Vec3 projected = v - dot(v, plane.normal) / dot(axis, plane.normal) * axis;
    return Vec2{dot(projected, plane.frame.x), dot(projected, plane.frame.y)};
  };
  const double rough = to.uv.x - from.uv.x;
  const double turn = std::atan2(dot(axis, cross(arm(from), arm(to))), dot(arm(from), arm(to)));
  double sweep = rough + std::remainder(turn - rough, 2 * kPi);
  if (std::abs(sweep) > 2 * kPi - 1e-12) sweep = std::copysign(2 * kPi, sweep);
  const Vec2 start = plane.frame.flatten(from.at);
  if (std::abs(sweep) < 1e-12 || norm(arm(from)) == 0) return Segment::line(start, plane.frame.flatten(to.at));
  return Segment::elliptic_arc(start - flat(arm(from)), flat(arm(from)), flat(cross(axis, arm(from))), 0, sweep);
}

// Whether the height grows with a parameter on which alone it depends.
bool rises_with(double heading, const Passage& passage) { return (heading > 0) != passage.starts; }

// The passages are on circles. A curve that has the higher v on its left runs toward higher u.
PatchCurves arcs(const RevolvedSurface& surface, const std::vector<Passage>& passages, const SlicingPlane& plane) {
  const auto* ruling = std::get_if<LineCurve>(&surface.profile);
  std::map<std::pair<bool, std::size_t>, Track> tracks;
  std::vector<double> levels;  // of v, one for each circle
  for (const Passage& passage : passages) {
    const bool rises = ruling != nullptr ? dot(ruling->direction, surface.axis) * dot(surface.axis, plane.normal) > 0
                                         : rises_with(passage.heading.y, passage);
    const auto is_same = [&](double v) { return ruling != nullptr || std::abs(v - passage.uv.y) < 1e-6; };
    const auto circle = static_cast<std::size_t>(std::ranges::find_if(levels, is_same) - levels.begin());
    if (circle == levels.size()) levels.push_back(passage.uv.y);
    tracks[{rises, circle}].add(rises ? passage.uv.x : -passage.uv.x, passage);
  }
  return joined(std::move(tracks), 1e-3, plane.frame,
                [&](const Passage& from, const Passage& to) { return arc(surface, from, to, plane); });
}

double size_of(const Patch& patch) {
  Box3 box;
  for (const Trim& trim : patch.trims) {
    if (trim.edge) box.add(trim.vertices[0]);
  }
  return norm(box.size());
}

}  // namespace

PatchCurves plain_curves(const Patch& patch, const std::vector<Passage>& passages, const SlicingPlane& plane) {
  const auto* flat = std::get_if<Plane>(&patch.surface);
  const auto* revolved = std::get_if<RevolvedSurface>(&patch.surface);
  const auto* ruling = revolved != nullptr ? std::get_if<LineCurve>(&revolved->profile) : nullptr;
  // On a surface of straight lines no curve closes without meeting an edge.
  if (passages.empty() &&
      (flat != nullptr || ruling != nullptr || std::holds_alternative<ExtrudedSurface>(patch.surface)))
    return std::vector<PatchCurve>();
  std::map<bool, Track> tracks;
  if (flat != nullptr) {
    const Vec3 along = cross(plane.normal, flat->normal);
    for (const Passage& passage : passages) tracks[true].add(dot(passage.at, along), passage);
    return lines(std::move(tracks), 1e-4 * size_of(patch) * norm(along) + kOnPlane, plane.frame);
  }
  if (revolved == nullptr) return std::nullopt;
  const bool is_cylinder = ruling != nullptr && norm(cross(ruling->direction, revolved->axis)) < kParallel;
  const double steepness = std::abs(dot(revolved->axis, plane.normal));
  if (is_cylinder && steepness < kParallel) {
    // A curve that has the higher u on its left runs toward lower v.
    for (const Passage& passage : passages) {
      const bool rises = rises_with(passage.heading.x, passage);
      tracks[rises].add((rises ? -1 : 1) * dot(passage.at, unit(ruling->direction)), passage);
    }
    return lines(std::move(tracks), 1e-4 * size_of(patch), plane.frame);
  }
  const bool is_square = norm(cross(revolved->axis, plane.normal)) <= kParallel;
  if (is_square || (is_cylinder && steepness > 0.01)) return arcs(*revolved, passages, plane);
  return std::nullopt;
}

}  // namespace guldin
