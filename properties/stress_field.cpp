#include "properties/stress_field.hpp"

#include <map>
#include <set>
#include <utility>

namespace guldin {
namespace {

constexpr int kBands = 32;
constexpr double kChordsPerTurn = 96;
constexpr int kChordsPerSpline = 12;
constexpr double kEnoughTriangles = 4000;

// A chord of the boundary that is not level.
struct Chord {
  Vec2 low;
  Vec2 high;

  [[nodiscard]] Vec2 at(double y) const { return {low.x + (y - low.y) / (high.y - low.y) * (high.x - low.x), y}; }
};

int chord_count(const Segment& segment) {
  if (segment.kind() == Segment::Kind::line) return 1;
  if (segment.kind() == Segment::Kind::bezier) return kChordsPerSpline;
  return static_cast<int>(std::ceil(segment.arc().sweep / (2 * kPi) * kChordsPerTurn));
}

// Ascending by their lower ends.
std::vector<Chord> chords_of(const Region& region) {
  std::vector<Chord> chords;
  for (const Loop& loop : region.loops) {
    std::vector<Vec2> points;
    for (const Segment& segment : loop) {
      const int count = chord_count(segment);
      for (int i = 0; i < count; ++i) points.push_back(segment.point(1.0 * i / count));
    }
    for (std::size_t i = 0; i < points.size(); ++i) {
      const Vec2 from = points[i];
      const Vec2 to = points[(i + 1) % points.size()];
      if (from.y != to.y) chords.push_back(from.y < to.y ? Chord{from, to} : Chord{to, from});
    }
  }
  std::stable_sort(chords.begin(), chords.end(), [](const Chord& a, const Chord& b) { return a.low.y < b.low.y; });
  return chords;
}

// A sweep upwards. A trapezoid grows while the same two chords bound it, and ends at each of `cuts`.
std::vector<std::array<Vec2, 3>> banded_triangles(const Region& region, const std::set<double>& cuts) {
  const std::vector<Chord> chords = chords_of(region);
  std::set<double> levels = cuts;
  for (const Chord& chord : chords) levels.insert({chord.low.y, chord.high.y});

  std::vector<std::array<Vec2, 3>> triangles;
  std::map<std::pair<std::size_t, std::size_t>, double> growing;  // the base, by the left and the right chord
  std::vector<std::size_t> crossing;
  std::size_t next = 0;
  for (auto level = levels.begin(); level != levels.end(); ++level) {
    const double y = *level;
    while (next < chords.size() && chords[next].low.y <= y) crossing.push_back(next++);
    std::erase_if(crossing, [&](std::size_t i) { return chords[i].high.y <= y; });
    const double middle = crossing.empty() ? y : (y + *std::next(level)) / 2;
    std::stable_sort(crossing.begin(), crossing.end(),
                     [&](std::size_t a, std::size_t b) { return chords[a].at(middle).x < chords[b].at(middle).x; });
    decltype(growing) ended = std::exchange(growing, {});
    for (std::size_t i = 0; i + 1 < crossing.size(); i += 2) {
      const std::pair sides{crossing[i], crossing[i + 1]};
      if (!cuts.contains(y)) growing.insert(ended.extract(sides));
      growing.emplace(sides, y);
    }
    for (const auto& [sides, base] : ended) {
      const Chord& left = chords[sides.first];
      const Chord& right = chords[sides.second];
      if (right.at(base).x > left.at(base).x) triangles.push_back({left.at(base), right.at(base), right.at(y)});
      if (right.at(y).x > left.at(y).x) triangles.push_back({left.at(base), right.at(y), left.at(y)});
    }
  }
  return triangles;
}

std::vector<StressTriangle> normal_field(const LoadedSection& loaded, const StressPlane& plane) {
  // In these axes the stress grows along y.
  const double slope = norm(plane.slope);
  const double angle = slope > 0 ? std::atan2(-plane.slope.x, plane.slope.y) : 0;
  const Affine2 into = Affine2::turn(-angle) * Affine2::move(-plane.centroid);
  const Affine2 back = Affine2::move(plane.centroid) * Affine2::turn(angle);
  const Box2 box = box_of(mapped(loaded.section.whole, into));
  std::set<double> cuts;
  if (slope > 0) {
    for (int i = 1; i < kBands; ++i) cuts.insert(box.low.y + box.size().y * i / kBands);
    cuts.insert(std::clamp(-plane.mean / slope, box.low.y, box.high.y));
  }

  std::vector<StressTriangle> field;
  const std::vector<Zone>& zones = loaded.section.zones;
  const std::optional<Vec2> shear = loaded.knows_shear() ? std::optional(Vec2{}) : std::nullopt;
  const double sliver = 1e-13 * loaded.properties.area;
  for (std::size_t zone = 0; zone < std::max<std::size_t>(zones.size(), 1); ++zone) {
    const auto stress = [&](Vec2 point) {
      return PointStress{back(point), zone, modular_ratio(loaded.section, zone) * plane.at(back(point)), shear};
    };
    const Region region = mapped(zones.empty() ? loaded.section.whole : zones[zone].region, into);
    for (const auto& [a, b, c] : banded_triangles(region, cuts)) {
      if (cross(b - a, c - a) > sliver) field.push_back({stress(a), stress(b), stress(c)});
    }
  }
  return field;
}

}  // namespace

std::vector<StressTriangle> stress_field(const LoadedSection& loaded) {
  const StressPlane plane = stress_plane(loaded.properties, loaded.loads);
  if (!loaded.loads.causes_shear() || !loaded.knows_shear()) return normal_field(loaded, plane);
  const auto stress = [&](const UnitShear& unit) {
    return PointStress{unit.at, unit.zone, modular_ratio(loaded.section, unit.zone) * plane.at(unit.at),
                       unit.under(loaded.loads.torque, loaded.loads.shear), unit.averaged};
  };
  const ShearField& shears = *loaded.torsion->field;
  const auto elements = static_cast<double>(shears.triangles(1).size());
  const int divisions = std::clamp(static_cast<int>(std::sqrt(kEnoughTriangles / elements)), 2, 12);
  std::vector<StressTriangle> field;
  for (const auto& [a, b, c] : shears.triangles(divisions)) field.push_back({stress(a), stress(b), stress(c)});
  return field;
}

}  // namespace guldin
