#include "analyses/curve/read_parts.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "core/limits.hpp"
#include "study/read/curve_keys.hpp"

namespace guldin {
namespace {

Frame circle_frame(const StudyTable& part, std::string_view axis_key) {
  return frame_about(part["center"].point(), part.has(axis_key) ? part[axis_key].direction() : Vec3{0, 0, 1});
}

void add_polyline(const StudyTable& part, Wire& wire) {
  std::vector<Vec3> points;
  for (const Entry& point : part["points"].list()) points.push_back(point.point());
  if (points.size() < 2) part["points"].refuse("a polyline needs at least two points");
  if (part.truth("closed")) points.push_back(points.front());
  for (TrimmedCurve& line : polyline(points)) wire.curves.push_back(std::move(line));
}

void add_arc(const StudyTable& part, Wire& wire) {
  const Frame frame = circle_frame(part, "normal");
  const double radius = part["radius"].positive();
  const double from = part.number("from");
  const double sweep = part.has("from") || part.has("to") ? read_sweep(part) : 2 * kPi;
  wire.curves.push_back({frame.origin, EllipseCurve{{}, radius * frame.x, radius * frame.y}, from, from + sweep});
}

void add_helix(const StudyTable& part, Wire& wire) {
  const Frame frame = circle_frame(part, "direction");
  const double radius = part["radius"].positive();
  const double pitch = part["pitch"].number();
  const double turns = part["turns"].positive();
  if (turns > limits::kHelixTurns.most) part["turns"].attempt([] { throw limits::kHelixTurns.refusal("the helix"); });
  const double from = part.number("from");
  const Vec3 a = radius * (std::cos(from) * frame.x + std::sin(from) * frame.y);
  const Curve circle = EllipseCurve{{}, a, (pitch < 0 ? -1 : 1) * cross(frame.normal(), a)};
  const Vec3 rise = std::abs(pitch) / (2 * kPi) * frame.normal();
  const EvaluatedCurve helix{{}, [circle, rise](double t) {
                               const CurvePoint point = evaluate(circle, t);
                               return CurvePoint{point.at + t * rise, point.tangent + rise};
                             }};
  for (int turn = 0; turn < turns; ++turn) {
    wire.curves.push_back({frame.origin + 2 * kPi * turn * rise, helix, 0, 2 * kPi * std::min(turns - turn, 1.0)});
  }
}

void add_function(const StudyTable& part, Wire& wire) {
  constexpr int kSamples = 1024;
  const auto [from, to] = read_interval(part["x"]);
  const GraphFunction y(part["y"], from, to);
  // The fit is as close as round-off in the greatest coordinate allows.
  double magnitude = std::max(std::abs(from), std::abs(to));
  for (int i = 0; i < kSamples; ++i) magnitude = std::max(magnitude, std::abs(y(from + (to - from) * i / kSamples)));
  const SegmentFit fit = y.fit(from, to, 2e-13 * magnitude);
  wire.segments.insert(wire.segments.end(), fit.segments.begin(), fit.segments.end());
  wire.gap = std::max(wire.gap, fit.deviation);
}

}  // namespace

Wire read_curve_parts(const Entry& list) {
  Wire wire;
  for (const Entry& entry : list.list()) {
    const StudyTable part = entry.table();
    const std::string_view shape = part["shape"].choice();
    if (shape == "polyline") add_polyline(part, wire);
    if (shape == "arc") add_arc(part, wire);
    if (shape == "helix") add_helix(part, wire);
    if (shape == "function") add_function(part, wire);
  }
  if (wire.segments.empty() && wire.curves.empty()) list.refuse("the list is empty");
  return wire;
}

}  // namespace guldin
