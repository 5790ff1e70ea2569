#include <fmt/core.h>

#include <algorithm>

#include "analyses/curve/result.hpp"
#include "analyses/curve/shape.hpp"
#include "analyses/mass/centroid_marks.hpp"
#include "analyses/revolve/result.hpp"
#include "catalogue/profiles/catalogue.hpp"
#include "core/text.hpp"
#include "geometry/kernel/edges.hpp"
#include "geometry/model/pick_shape.hpp"
#include "properties/revolution.hpp"
#include "properties/wire.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/parts.hpp"

namespace guldin {
namespace {

std::vector<int> edge_numbers(const ShapeChoice& edges, const Model& model, Inputs& inputs) {
  std::vector<int> numbers = edges.numbers;
  for (const Vec3& point : edges.near) {
    const ShapePick pick{ShapePick::Kind::edge, point};
    const int number = pick_shape(model, pick, instances_named(model, {}), norm(inputs.box(model).size())).number;
    if (std::ranges::count(numbers, number) == 0) numbers.push_back(number);
  }
  return numbers;
}

}  // namespace

CurveShape shape_from(const Source& source, const ShapeChoice& edges, Evaluation& evaluation, Coordinates coordinates) {
  const SourceKind kind = kind_of(source);
  if (kind == SourceKind::model) {
    const Model& model = evaluation.inputs.model(source);
    const std::vector<int> numbers = edge_numbers(edges, model, evaluation.inputs);
    std::vector<std::string> names;
    names.reserve(numbers.size());
    for (const int number : numbers) names.push_back(std::to_string(number));
    return {wire_of(model, numbers),
            edges.empty() ? "all edges" : (numbers.size() == 1 ? "edge " : "edges ") + listed(names)};
  }
  if (!edges.empty()) {
    throw Refusal("wrong-kind", "edges are chosen in a model; in a drawing, choose a layer", {source.file});
  }
  if (kind == SourceKind::profile) {
    const Profile profile = profile_named(source.file);
    return {outline_of(profile.region), "the outline of " + profile.name};
  }
  const Drawing& drawing = evaluation.inputs.drawing(source);
  Warnings& warnings = evaluation.results.warnings;
  if (!drawing.points.empty()) {
    return {wire_of(drawing, warnings), fmt::format("a line through {} points", drawing.points.size())};
  }
  return {coordinates == Coordinates::of_space ? wire_of(drawing, warnings) : Wire{curves_of(drawing, warnings), {}},
          source.layers.empty() ? "the drawing's curves"
                                : (source.layers.size() == 1 ? "layer " : "layers ") + listed(source.layers),
          coordinates == Coordinates::of_space ? Frame{} : drawing.plane};
}

CurveShape curve_shape(const CurveRequest& request, Evaluation& evaluation) {
  if (request.parts) return {*request.parts, ""};
  if (request.source.empty()) return shape_from(evaluation.study.model, request.edges, evaluation);
  CurveShape shape = shape_from(request.source, request.edges, evaluation);
  shape.source = request.source.file + ", " + shape.source;
  return shape;
}

void solve_curve(const CurveRequest& request, Evaluation& evaluation) {
  report(evaluation.progress, "measuring the curves");
  const auto [wire, source, frame] = curve_shape(request, evaluation);
  const Moments length = integrate_wire(wire, evaluation.tolerance);
  if (!(length.amount > 0)) {
    throw Refusal("no-length", "there is no curve with a length to measure; seams and poles of faces do not count");
  }
  const Vec3& c = length.centroid;
  const Box3 box = box_of(wire);
  Value value;
  set_quantities(value, curve_quantities(), {{"length", length.amount}, {"cx", c.x}, {"cy", c.y}, {"cz", c.z}});
  value["box"] = box_value(box);
  value["error"] = error_value({{"length", length.uncertainty.amount / length.amount},
                                {"centroid", length.uncertainty.centroid / norm(box.size())}});
  warn_if_inexact(value, evaluation);
  add_centroid_marks(length, norm(box.size()), evaluation.results.marks);
  evaluation.results.add({"curve", request.name, source}, std::move(value));
}

}  // namespace guldin
