#include "analyses/curve/shape.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "catalogue/profiles/catalogue.hpp"
#include "core/text.hpp"
#include "geometry/kernel/edges.hpp"
#include "geometry/model/pick_shape.hpp"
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

CurveShape curves_from(const Source& source, const ShapeChoice& edges, Evaluation& evaluation,
                       Coordinates coordinates) {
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

}  // namespace guldin
