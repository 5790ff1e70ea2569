#include "core/shapes/lines_and_arcs.hpp"

#include <optional>

namespace guldin {
namespace {

constexpr double kFileDigits = 1e-11;

using Points = std::vector<Vec2>;

struct Match {
  Segment segment;
  double deviation;
};

// A curve of degree n that meets a circle in more than 2n points lies on it.
Points samples_of(std::span<const Segment> run) {
  Points points{run.front().start()};
  for (const Segment& segment : run) {
    const int count = 2 * std::max(3, static_cast<int>(segment.controls().size()));
    for (int i = 1; i <= count; ++i) points.push_back(segment.point(static_cast<double>(i) / count));
  }
  return points;
}

template <class Distance>
Vec2 farthest(const Points& points, const Distance& distance) {
  return *std::max_element(points.begin(), points.end(), [&](Vec2 a, Vec2 b) { return distance(a) < distance(b); });
}

Vec2 farthest_from_line(const Points& points, Vec2 a, Vec2 b) {
  return farthest(points, [&](Vec2 p) { return std::abs(cross(b - a, p - a)); });
}

double angle_between(Vec2 a, Vec2 b) { return std::atan2(cross(a, b), dot(a, b)); }

Match as_line(const Points& points) {
  const Segment line = Segment::line(points.front(), points.back());
  const auto distance = [&](Vec2 p) { return norm(line.point(line.project(p, 0)) - p); };
  return {line, distance(farthest(points, distance))};
}

// The arc from the first point to the last, on the circle through three that lie well apart.
Segment arc_through(const Points& points) {
  const Vec2 start = points.front();
  const Vec2 end = points.back();
  const Vec2 far = farthest(points, [&](Vec2 p) { return norm(p - start); });
  if (2 * norm(end - start) > norm(far - start)) {
    const Vec2 middle = farthest_from_line(points, start, end);
    return Segment::arc_between(start, end, 2 * angle_between(middle - start, end - middle));
  }
  // The chord of a nearly whole circle is too short to define it.
  const Vec2 b = far - start;
  const Vec2 c = farthest_from_line(points, start, far) - start;
  const Vec2 to_centre = perpendicular(dot(c, c) * b - dot(b, b) * c) / (2 * cross(b, c));
  const double sense = cross(points[1] - start, to_centre) > 0 ? 1 : -1;
  const double missing = -sense * angle_between(-to_centre, end - start - to_centre);
  return Segment::elliptic_arc(start + to_centre, -to_centre, perpendicular(-to_centre), 0,
                               sense * (2 * kPi - (missing > kFileDigits ? missing : 0)));
}

std::optional<Match> as_arc(const Points& points) {
  const Segment segment = arc_through(points);
  if (segment.kind() != Segment::Kind::arc) return {};
  const Segment::Arc arc = segment.arc();
  // Measured from the start, since a flat arc's centre is too far away to keep the digits.
  const auto distance = [&](Vec2 p) {
    const Vec2 away = p - segment.start();
    return std::abs(dot(away, away + 2 * arc.a)) / (2 * norm(arc.a));
  };
  double travelled = 0;
  for (std::size_t i = 1; i < points.size(); ++i) {
    travelled += std::abs(angle_between(points[i - 1] - arc.centre, points[i] - arc.centre));
  }
  if (!(std::abs(travelled - arc.sweep) < 1e-6)) return {};
  return Match{segment, std::max(distance(farthest(points, distance)), norm(segment.end() - points.back()))};
}

std::optional<Match> match(std::span<const Segment> run, double noise) {
  const Points points = samples_of(run);
  Box2 box;
  for (const Vec2 point : points) box.add(point);
  const double tolerance = kFileDigits * norm(box.size()) + noise;
  if (Match line = as_line(points); line.deviation <= tolerance) return line;
  std::optional<Match> arc = as_arc(points);
  return arc && arc->deviation <= tolerance ? arc : std::nullopt;
}

}  // namespace

SegmentFit with_lines_and_arcs(std::span<const Segment> segments, double noise) {
  if (segments.empty()) return {};
  if (const std::optional<Match> all = match(segments, noise)) return {{all->segment}, all->deviation};
  SegmentFit fit;
  while (!segments.empty()) {
    // The longest run, by doubling and then by halving.
    Match best{segments.front(), 0};
    std::size_t good = 0;
    std::size_t bad = segments.size() + 1;
    while (good + 1 < bad) {
      const std::size_t count = std::min(2 * good + 1, (good + bad) / 2);
      const std::optional<Match> found = match(segments.first(count), noise);
      if (found) best = *found;
      (found ? good : bad) = count;
    }
    fit.segments.push_back(best.segment);
    fit.deviation = std::max(fit.deviation, best.deviation);
    segments = segments.subspan(std::max<std::size_t>(good, 1));
  }
  return fit;
}

}  // namespace guldin
