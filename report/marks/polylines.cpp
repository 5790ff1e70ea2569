#include "report/marks/polylines.hpp"

#include <algorithm>
#include <utility>

namespace guldin {
namespace {

constexpr int kMostChords = 256;  // of one curve

// Adds all but the start, with twice as many chords until their middles lie on the curve.
template <class Function>
void add_chords(const Function& point_at, bool straight, double tolerance, Mark::Polyline& line) {
  const auto is_close = [&](int chords) {
    for (int i = 0; i < chords; ++i) {
      const Vec3 start = point_at(1.0 * i / chords);
      const Vec3 step = point_at((i + 1.0) / chords) - start;
      const Vec3 off = point_at((i + 0.5) / chords) - start;
      if (norm(cross(off, step)) >= tolerance * norm(step) && norm(off) > tolerance) return false;
    }
    return true;
  };
  int chords = straight ? 1 : 2;  // one would pass an S for a line
  while (!straight && chords < kMostChords && !is_close(chords)) chords *= 2;
  for (int i = 1; i <= chords; ++i) line.push_back(point_at(1.0 * i / chords));
}

void add_segment(const Segment& segment, const Frame& frame, double tolerance, Mark::Polyline& line) {
  if (line.empty()) line.push_back(frame.lift(segment.start()));
  add_chords([&](double t) { return frame.lift(segment.point(t)); }, segment.kind() == Segment::Kind::line, tolerance,
             line);
}

}  // namespace

Mark shape_mark(std::string role, std::string path, std::uint32_t colour, const Vec3& at,
                std::vector<Mark::Polyline> lines) {
  return {.kind = Mark::Kind::shape,
          .label = "",
          .at = at,
          .lines = std::move(lines),
          .role = std::move(role),
          .path = std::move(path),
          .colour = colour};
}

std::vector<Mark::Polyline> polylines_of(const Region& region, const Frame& frame) {
  const double tolerance = 1e-4 * norm(box_of(region).size());
  std::vector<Mark::Polyline> lines;
  for (const Loop& loop : region.loops) {
    if (loop.empty()) continue;
    Mark::Polyline& line = lines.emplace_back();
    for (const Segment& segment : loop) add_segment(segment, frame, tolerance, line);
    line.back() = line.front();
  }
  return lines;
}

std::vector<Mark::Polyline> polylines_of(const Wire& wire, double tolerance) {
  std::vector<Mark::Polyline> lines;
  for (const Segment& segment : wire.segments) add_segment(segment, {}, tolerance, lines.emplace_back());
  for (const TrimmedCurve& trimmed : wire.curves) {
    const auto point_at = [&](double t) {
      return trimmed.origin + evaluate(trimmed.curve, (1 - t) * trimmed.first + t * trimmed.last).at;
    };
    lines.push_back({point_at(0)});
    add_chords(point_at, std::holds_alternative<LineCurve>(trimmed.curve), tolerance, lines.back());
  }
  return lines;
}

Mark::Polyline arc_about(const Vec3& centre, const Vec3& axis, const Vec3& radius, double sweep, int chords_per_turn) {
  const int chords = std::max(2, static_cast<int>(std::lround(std::abs(sweep) / (2 * kPi) * chords_per_turn)));
  Mark::Polyline line;
  for (int i = 0; i <= chords; ++i) {
    const double angle = sweep * i / chords;
    line.push_back(centre + std::cos(angle) * radius + std::sin(angle) * cross(axis, radius));
  }
  if (std::abs(std::abs(sweep) - 2 * kPi) < 1e-12) line.back() = line.front();
  return line;
}

}  // namespace guldin
