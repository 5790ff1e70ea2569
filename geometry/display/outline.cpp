// Regions and plain curves for display.
#include <map>

#include "core/planar/enclosed_triangles.hpp"
#include "geometry/display/display.hpp"

namespace guldin {
namespace {

constexpr double kTurn = kPi / 48;  // between neighbouring chords
constexpr int kProbes = 16;

// How many chords a curve needs, from how far its tangent turns over t in [0, 1].
template <class Tangent>
int chords_for(const Tangent& tangent, double turn) {
  double turned = 0;
  Vec3 before = tangent(0);
  for (int i = 1; i <= kProbes; ++i) {
    const Vec3 now = tangent(1.0 * i / kProbes);
    turned += std::atan2(norm(cross(before, now)), dot(before, now));
    before = now;
  }
  return turned > 1e-9 ? std::max(2, static_cast<int>(std::ceil(turned / turn - 1e-6))) : 1;
}

// Empty if chords cross, as they may in a thin curved wall.
Mesh filled(const Region& region, const Frame& plane, double turn) {
  std::vector<Vec2> points;
  std::map<std::pair<double, double>, std::size_t> numbers;  // loops may touch
  std::vector<std::array<std::size_t, 2>> constraints;
  for (const Loop& loop : region.loops) {
    std::vector<std::size_t> corners;
    for (const Segment& segment : loop) {
      const int chords = chords_for([&](double t) { return Frame{}.lift(segment.derivative(t)); }, turn);
      for (int i = 0; i < chords; ++i) {
        const Vec2 p = i == 0 ? segment.start() : segment.point(1.0 * i / chords);
        const auto [entry, is_new] = numbers.try_emplace({p.x, p.y}, points.size());
        if (is_new) points.push_back(p);
        corners.push_back(entry->second);
      }
    }
    for (std::size_t i = 0; i < corners.size(); ++i) {
      const std::size_t next = corners[(i + 1) % corners.size()];
      if (corners[i] != next) constraints.push_back({corners[i], next});
    }
  }
  Mesh mesh{{}, enclosed_triangles(points, constraints)};
  if (mesh.triangles.empty()) return {};
  for (const Vec2 p : points) mesh.vertices.push_back(plane.lift(p));
  return mesh;
}

}  // namespace

DisplayFace display_of(const Region& region, const Frame& plane) {
  DisplayFace face{filled(region, plane, kTurn), {}};
  if (face.mesh.triangles.empty()) face.mesh = filled(region, plane, kTurn / 16);
  face.normals.assign(face.mesh.vertices.size(), plane.normal());
  return face;
}

std::vector<Vec3> display_points(const TrimmedCurve& trimmed) {
  std::vector<double> ends{trimmed.first};
  if (const auto* spline = std::get_if<SplineCurve>(&trimmed.curve)) {
    const int spans = std::max(1, static_cast<int>(spline->poles.size()) / 4);
    for (int i = 1; i < spans; ++i) ends.push_back(std::lerp(trimmed.first, trimmed.last, 1.0 * i / spans));
  }
  ends.push_back(trimmed.last);
  std::vector<Vec3> points{trimmed.origin + evaluate(trimmed.curve, trimmed.first).at};
  for (std::size_t span = 1; span < ends.size(); ++span) {
    const auto at = [&](double t) { return evaluate(trimmed.curve, std::lerp(ends[span - 1], ends[span], t)); };
    const int chords = chords_for([&](double t) { return at(t).tangent; }, kTurn);
    for (int i = 1; i <= chords; ++i) points.push_back(trimmed.origin + at(1.0 * i / chords).at);
  }
  return points;
}

}  // namespace guldin
