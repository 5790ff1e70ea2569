// [curve.NAME].
#include <fmt/core.h>

#include <algorithm>

#include "analyses/curve/request.hpp"
#include "analyses/curve/result.hpp"
#include "analyses/section/part_shapes.hpp"
#include "core/expression.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "properties/revolution.hpp"
#include "study/analysis.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/read/common_keys.hpp"
#include "study/read/options.hpp"
#include "study/read/tables.hpp"
#include "study/read/typed.hpp"

namespace guldin {
namespace {

Frame circle_frame(const StudyTable& part, std::string_view axis_key) {
  return frame_about(part["center"].point(), part.has(axis_key) ? part[axis_key].direction() : Vec3{0, 0, 1});
}

void add_polyline(const StudyTable& part, Wire& wire) {
  std::vector<Vec3> points;
  for (const Entry& point : part["points"].list()) points.push_back(point.point());
  if (points.size() < 2) part["points"].refuse("a polyline needs at least two points");
  if (part.truth("closed", false)) points.push_back(points.front());
  for (TrimmedCurve& line : polyline(points)) wire.curves.push_back(std::move(line));
}

void add_arc(const StudyTable& part, Wire& wire) {
  const Frame frame = circle_frame(part, "normal");
  const double radius = part["radius"].positive(kLength);
  const double from = part.number("from", kAngle, 0);
  const double sweep = part.has("from") || part.has("to") ? sweep_of(part) : 2 * kPi;
  wire.curves.push_back({frame.origin, EllipseCurve{{}, radius * frame.x, radius * frame.y}, from, from + sweep});
}

void add_helix(const StudyTable& part, Wire& wire) {
  const Frame frame = circle_frame(part, "direction");
  const double radius = part["radius"].positive(kLength);
  const double pitch = part["pitch"].number(kLength);
  const double turns = part["turns"].positive(kNumber);
  if (turns > limits::kHelixTurns.most) part["turns"].attempt([] { throw limits::kHelixTurns.refusal("the helix"); });
  const double from = part.number("from", kAngle, 0);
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
  const Vec2 range = part["x"].point2();
  if (!(range.x < range.y)) part["x"].refuse("it runs from the smaller value to the greater");
  const SegmentFit fit = graph_of(part["y"], range.x, range.y);
  wire.segments.insert(wire.segments.end(), fit.segments.begin(), fit.segments.end());
  wire.gap = std::max(wire.gap, fit.deviation);
}

Wire wire_of(const Entry& parts) {
  Wire wire;
  for (const Entry& part : parts.list()) {
    const std::string_view shape = part.kind("shape", {"polyline", "arc", "helix", "function"});
    if (shape == "polyline") {
      add_polyline(part.undeclared_table({"shape", "points", "closed"}), wire);
    } else if (shape == "arc") {
      add_arc(part.undeclared_table({"shape", "center", "radius", "from", "to", "normal"}), wire);
    } else if (shape == "helix") {
      add_helix(part.undeclared_table({"shape", "center", "radius", "pitch", "turns", "from", "direction"}), wire);
    } else if (shape == "function") {
      add_function(part.undeclared_table({"shape", "x", "y"}), wire);
    } else {
      part.refuse("it needs a 'shape': polyline, arc, helix or function");
    }
  }
  if (wire.segments.empty() && wire.curves.empty()) parts.refuse("the list is empty");
  return wire;
}

}  // namespace

Task curve_task(const CurveRequest& request, Study& study) {
  Task task("curve", request, [request](Evaluation& evaluation) { solve_curve(request, evaluation); });
  if (!request.parts) task.sources = {request.source};
  study.requests.add(task.path, request);
  return task;
}

Task read_curve(const Entry& entry, [[maybe_unused]] Study& study) {
  const StudyTable table = entry.undeclared_table({"parts", "edges", "file", "layer"});
  CurveRequest request;
  static_cast<Request&>(request) = entry.request();
  if (table.at_most_one({"parts", "edges", "layer"}).empty() && !table.has("file")) {
    entry.refuse("it needs 'parts', 'edges' or 'file'");
  }
  if (table.at_most_one({"parts", "file"}) == "parts") request.parts = wire_of(table["parts"]);
  if (table.has("file")) request.source.file = table["file"].file();
  if (const std::optional<Entry> layers = table.find("layer")) {
    if (request.source.empty()) request.source = study.model;
    for (const Entry& layer : layers->one_or_more()) request.source.layers.push_back(layer.text());
  }
  if (const std::optional<Entry> edges = table.find("edges"); edges && !(edges->is_truth() && edges->truth())) {
    request.edges = read_shapes(*edges);
    if (request.edges.empty()) edges->refuse("the list is empty; write true for all edges");
  }
  return curve_task(request, study);
}

Analysis curve_analysis() {
  return {[](const StudyTable& top, Study& study) { add_tasks(top, "curve", study, read_curve); },
          [](const Options& options, Study& study) {
            study.add(curve_task({{}, std::nullopt, {}, {numbers_of(options, "edge"), {}}}, study));
          },
          {named_results("curve", "The length and the centroid of curves.", curve_quantities())}};
}

}  // namespace guldin
