// Curves, and what they and sections sweep about an axis.
#include <fmt/core.h>

#include <algorithm>

#include "analyses/mass/centroid_marks.hpp"
#include "catalogue/profiles/catalogue.hpp"
#include "core/text.hpp"
#include "geometry/kernel/edges.hpp"
#include "geometry/model/seat.hpp"
#include "properties/revolution.hpp"
#include "properties/wire.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/illustrations.hpp"
#include "study/parts/parts.hpp"

namespace guldin {
namespace {

struct CurveShape {
  Wire wire;
  std::string source;  // "edges 3 and 4"
  Frame frame{};       // of the wire's coordinates
};

// A command's axis of revolution is given in a drawing's own plane, as it is for the drawing's section.
enum class Coordinates { of_space, of_plane };

std::vector<int> edge_numbers(const ShapeChoice& edges, const Model& model, Inputs& inputs) {
  std::vector<int> numbers = edges.numbers;
  for (const Vec3& point : edges.near) {
    const ShapePick pick{ShapePick::Kind::edge, point};
    const int number = pick_seat(model, pick, instances_named(model, {}), norm(inputs.box(model).size())).number;
    if (std::ranges::count(numbers, number) == 0) numbers.push_back(number);
  }
  return numbers;
}

CurveShape shape_from(const Source& source, const ShapeChoice& edges, Evaluation& evaluation,
                      Coordinates coordinates = Coordinates::of_space) {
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

// What a revolution starts from.
struct Generator {
  const SectionShape* section = nullptr;
  CurveShape curve{};  // if there is no section
};

Generator named_generator(const std::string& name, Evaluation& evaluation) {
  std::vector<std::string> names;
  std::vector<Generator> found;
  const auto is_named = [&](const std::string& kind, const std::string& own) {
    names.push_back(own);
    return name == own || name == kind + "." + own;
  };
  for (const auto& [own, section] : evaluation.sections) {
    if (is_named("section", own)) found.push_back({&section, {{}, "section " + own}});
  }
  for (const CurveRequest& curve : evaluation.study.curves) {
    if (is_named("curve", curve.name)) {
      found.push_back({nullptr, {curve_shape(curve, evaluation).wire, "curve " + curve.name}});
    }
  }
  if (found.size() == 1) return found.front();
  throw Refusal(
      "bad-value",
      found.empty()
          ? fmt::format("there is no section or curve '{}' to revolve{}", name, suggestion(name, names))
          : fmt::format(R"(a section and a curve are both called '{0}'; write "section.{0}" or "curve.{0}")", name));
}

// The section of a command's file, or its curves where they enclose none.
Generator file_generator(const RevolveRequest& request, Evaluation& evaluation) {
  const Source& source = evaluation.study.model;
  const SourceKind kind = evaluation.source_kind();
  if (request.as_curve || !request.edges.empty() || (kind == SourceKind::model && is_wire_only(evaluation.model()))) {
    return {nullptr, shape_from(source, {request.edges, {}}, evaluation, Coordinates::of_plane)};
  }
  try {
    const SectionShape& section = section_shape(request.section, evaluation);
    return {&section, {{}, section.source}};
  } catch (const Refusal& refusal) {
    const bool open = refusal.code() == "open-outline" || refusal.code() == "no-outline";
    if (kind != SourceKind::drawing || !open) throw;
    evaluation.results.warnings.add("no-volume", "only the surface is given, as " + refusal.cause());
    return {nullptr, shape_from(source, {}, evaluation, Coordinates::of_plane)};
  }
}

// An axis of the model in the section's own axes.
Axis in_plane_of(const SectionShape& section, const Axis& axis, const Unit& length) {
  constexpr double kInPlane = 1e-6;  // of the section's size, and in radians
  const Frame& frame = section.frame;
  const Box2 box = box_of(section.whole);
  const Vec3 foot = axis.through + dot(frame.lift(box.middle()) - axis.through, axis.direction) * axis.direction;
  const double tilt = std::asin(std::min(1.0, std::abs(dot(axis.direction, frame.normal()))));
  const double height = std::abs(dot(foot - frame.origin, frame.normal()));
  if (tilt > kInPlane || height > kInPlane * norm(box.size())) {
    throw Refusal(
        "not-plane",
        fmt::format("the axis must lie in the section's plane for the theorems of Pappus and Guldinus, but {}",
                    tilt > kInPlane ? fmt::format("it leaves it at {:.4g}°", tilt * 180 / kPi)
                                    : fmt::format("it runs {:.4g} {} beside it", height / length.size, length.symbol)));
  }
  const Frame own;
  return {own.lift(frame.flatten(foot)), unit(own.lift({dot(axis.direction, frame.x), dot(axis.direction, frame.y)}))};
}

Value revolution_value(const Revolution& revolution, const RevolveRequest& request) {
  constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();
  const auto& [surface, volume] = revolution;
  const Sweep& main = volume ? *volume : surface;
  Value value;
  const auto set = [&value](Numbers numbers) { set_quantities(value, "revolve", numbers); };
  set({{"volume", volume ? volume->swept : kUnknown}, {"surface_area", surface.swept}});
  set({{"path", request.angle * main.distance}, {"distance", main.distance}, {"angle", request.angle}});
  set({{"length", surface.generator}});
  if (volume) set({{"area", volume->generator}, {"outline_distance", surface.distance}});
  value["axis"]["through"] = Value::vector(request.axis.through, kLength);
  value["axis"]["direction"] = Value::vector(request.axis.direction, kNumber);
  value["error"] = error_value({{"volume", volume ? volume->swept_error : kUnknown},
                                {"surface_area", surface.swept_error},
                                {"path", main.distance_error}});
  return value;
}

}  // namespace

void answer(const CurveRequest& request, Evaluation& evaluation) {
  report(evaluation.progress, "measuring the curves");
  const auto [wire, source, frame] = curve_shape(request, evaluation);
  const Moments length = integrate_wire(wire, evaluation.tolerance);
  if (!(length.amount > 0)) {
    throw Refusal("no-length", "there is no curve with a length to measure; seams and poles of faces do not count");
  }
  const Vec3& c = length.centroid;
  const Box3 box = box_of(wire);
  Value value;
  set_quantities(value, "curve", {{"length", length.amount}, {"cx", c.x}, {"cy", c.y}, {"cz", c.z}});
  value["box"] = box_value(box);
  value["error"] = error_value({{"length", length.uncertainty.amount / length.amount},
                                {"centroid", length.uncertainty.centroid / norm(box.size())}});
  warn_if_inexact(value, evaluation);
  add_centroid_marks(length, norm(box.size()), evaluation.results.marks);
  evaluation.results.add({"curve", request.name, source}, std::move(value));
}

void answer(const RevolveRequest& request, Evaluation& evaluation) {
  Results& results = evaluation.results;
  const auto [section, curve] =
      request.of.empty() ? file_generator(request, evaluation) : named_generator(request.of, evaluation);
  const Axis axis = section != nullptr && request.axis_in_model
                        ? in_plane_of(*section, request.axis, results.units.length)
                        : request.axis;
  const Turn turn{axis, request.angle, evaluation.tolerance, results.units.length};
  const Revolution revolution = section != nullptr ? revolve(section->whole, turn) : revolve(curve.wire, turn);
  if (section == nullptr && request.of.empty() && !results.warnings.has("no-volume")) {
    results.warnings.add("no-volume", "only the surface is given, as a curve is revolved and not an area");
  }
  Value value = revolution_value(revolution, request);
  warn_if_inexact(value, evaluation);

  const Frame frame = section != nullptr ? section->frame : curve.frame;
  const Sweep main = revolution.volume.value_or(revolution.surface);
  illustrations_in(results).revolutions[request.name] = {section != nullptr ? section->whole : Region{}, curve.wire,
                                                         main.centroid, axis, frame};
  results.add({"revolve", request.name, curve.source}, std::move(value));
}

}  // namespace guldin
