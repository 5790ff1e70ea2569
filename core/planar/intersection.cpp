#include "core/planar/intersection.hpp"

#include <optional>

#include "core/numerics/roots.hpp"

namespace guldin {
namespace {

constexpr int kProbes = 12;

// The stretch of a monotone segment that lies in a box; empty if from > to.
struct ParameterRange {
  double from = 0;
  double to = 1;
};

ParameterRange range_within(const Segment& segment, const Box2& box, double margin) {
  ParameterRange range;
  const auto keep_below = [&](Vec2 direction, double limit) {
    const auto inside = [&](double t) { return dot(segment.point(t), direction) <= limit + margin; };
    if (!inside(0)) {
      range.from = std::max(range.from, inside(1) ? bisect(1.0, 0.0, inside) : kInfinity);
    } else if (!inside(1)) {
      range.to = std::min(range.to, bisect(0.0, 1.0, inside));
    }
  };
  keep_below({1, 0}, box.high.x);
  keep_below({0, 1}, box.high.y);
  keep_below({-1, 0}, -box.low.x);
  keep_below({0, -1}, -box.low.y);
  return range;
}

// A point of the first segment, and where it lies relative to the second.
struct Probe {
  Intersection at;
  double distance;
  double side;   // the distance from the tangent, positive on the left
  double slope;  // has the sign of the change in `side`
};

// Follows the signed distance along `first`. Its extremes are probed too, so that a shallow lens is not missed.
void add_curve_meetings(const Segment& first, const Segment& second, double tolerance,
                        std::vector<Intersection>& found) {
  Box2 box;
  box.add(second.start());
  box.add(second.end());
  const ParameterRange range = range_within(first, box, 4 * tolerance);
  if (range.from >= range.to) return;
  const auto probe = [&](double t) {
    const Vec2 p = first.point(t);
    const double s = nearest_on_monotone(second, p);
    const Vec2 away = p - second.point(s);
    // The derivative of a Bézier curve may vanish at its very end.
    const Vec2 tangent = unit(second.derivative(std::clamp(s, 1e-9, 1 - 1e-9)));
    return Probe{{t, s}, norm(away), cross(tangent, away), cross(tangent, first.derivative(t))};
  };
  // Beside a touch at an end, the curves stay within the tolerance for a long way.
  const auto add = [&](const Probe& touch) {
    const auto is_same = [&](const Intersection& known) {
      return norm(first.point(known.first) - first.point(touch.at.first)) <= 1000 * tolerance &&
             probe((known.first + touch.at.first) / 2).distance <= tolerance;
    };
    if (touch.distance <= tolerance && std::none_of(found.begin(), found.end(), is_same)) found.push_back(touch.at);
  };
  std::vector<Probe> probes{probe(range.from)};
  for (int i = 1; i <= kProbes; ++i) {
    const Probe last = probes.back();
    const Probe next = probe(range.from + (range.to - range.from) * i / kProbes);
    if (last.slope * next.slope <= 0 && std::max(last.distance, next.distance) > tolerance) {
      probes.push_back(
          probe(bisect(last.at.first, next.at.first, [&](double t) { return probe(t).slope * last.slope > 0; })));
      add(probes.back());
    }
    probes.push_back(next);
  }
  std::optional<Probe> clear;  // the last probe that was plainly on one side
  for (const Probe& next : probes) {
    if (next.distance <= tolerance) continue;
    if (clear && (clear->side > 0) != (next.side > 0)) {
      const Probe crossing = probe(
          bisect(clear->at.first, next.at.first, [&](double t) { return (probe(t).side > 0) != (next.side > 0); }));
      add(crossing);
    }
    clear = next;
  }
}

void add_line_crossing(const Segment& first, const Segment& second, std::vector<Intersection>& found) {
  const Vec2 a = first.derivative(0);
  const Vec2 b = second.derivative(0);
  const Vec2 between = second.start() - first.start();
  const Intersection at{cross(between, b) / cross(a, b), cross(between, a) / cross(a, b)};
  if (at.first > 0 && at.first < 1 && at.second > 0 && at.second < 1) found.push_back(at);
}

}  // namespace

double nearest_on_monotone(const Segment& segment, Vec2 target) {
  if (segment.kind() == Segment::Kind::line) return segment.project(target, 0);
  // A monotone curve advances along its chord, which gives a safe start.
  const Vec2 chord = segment.end() - segment.start();
  double low = 0;
  double high = 1;
  for (int step = 0; step < 6; ++step) {
    const double middle = (low + high) / 2;
    (dot(segment.point(middle) - target, chord) < 0 ? low : high) = middle;
  }
  return segment.project(target, (low + high) / 2);
}

std::vector<Intersection> intersections_of(const Segment& first, const Segment& second, double tolerance) {
  std::vector<Intersection> found;
  for (const double end : {0.0, 1.0}) {
    const double s = nearest_on_monotone(second, first.point(end));
    if (norm(second.point(s) - first.point(end)) <= tolerance) found.push_back({end, s});
    const double t = nearest_on_monotone(first, second.point(end));
    if (norm(first.point(t) - second.point(end)) <= tolerance) found.push_back({t, end});
  }
  if (first.kind() != Segment::Kind::line || second.kind() != Segment::Kind::line) {
    add_curve_meetings(first, second, tolerance, found);
  } else if (found.empty()) {
    add_line_crossing(first, second, found);
  }
  return found;
}

}  // namespace guldin
