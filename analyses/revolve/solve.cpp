// What sections and curves sweep about an axis, by the theorems of Pappus and Guldinus.
#include <fmt/core.h>

#include <algorithm>

#include "analyses/curve/result.hpp"
#include "analyses/curve/shape.hpp"
#include "analyses/mass/centroid_marks.hpp"
#include "analyses/revolve/request.hpp"
#include "analyses/revolve/result.hpp"
#include "analyses/revolve/warnings.hpp"
#include "analyses/section/result.hpp"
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

// What a revolution starts from.
struct Generator {
  std::optional<SectionShape> section;
  CurveShape curve{};  // if there is no section
  bool is_placed = true;
};

Generator named_generator(const std::string& name, Evaluation& evaluation) {
  std::vector<std::string> names;
  std::vector<Generator> found;
  const auto is_named = [&](const std::string& kind, const std::string& own) {
    names.push_back(own);
    return name == own || name == kind + "." + own;
  };
  const Study& study = evaluation.study;
  for (const std::string& own : study.names_of("section")) {
    if (!is_named("section", own)) continue;
    const auto& section = evaluation.results.structs.at<SectionResult>("section." + own);
    found.push_back({section.shape, {{}, "section " + own}, section.is_placed});
  }
  for (const std::string& own : study.names_of("curve")) {
    if (!is_named("curve", own)) continue;
    found.push_back({std::nullopt,
                     {curve_shape(study.requests.at<CurveRequest>("curve." + own), evaluation).wire, "curve " + own}});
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
    return {std::nullopt, shape_from(source, {request.edges, {}}, evaluation, Coordinates::of_plane)};
  }
  try {
    const SectionShape section = section_shape(request.section, evaluation);
    return {section, {{}, section.source}};
  } catch (const Refusal& refusal) {
    const bool open = refusal.code() == "open-outline" || refusal.code() == "no-outline";
    if (kind != SourceKind::drawing || !open) throw;
    evaluation.results.warnings.add(warning::kNoVolume, "only the surface is given, as " + refusal.cause());
    return {std::nullopt, shape_from(source, {}, evaluation, Coordinates::of_plane)};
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
  const auto set = [&value](Numbers numbers) { set_quantities(value, revolve_quantities(), numbers); };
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

void solve_revolve(const RevolveRequest& request, Evaluation& evaluation) {
  Results& results = evaluation.results;
  const auto [section, curve, is_placed] =
      request.of.empty() ? file_generator(request, evaluation) : named_generator(request.of, evaluation);
  const Axis axis =
      section && request.axis_in_model ? in_plane_of(*section, request.axis, results.units.length) : request.axis;
  const Turn turn{axis, request.angle, evaluation.tolerance, results.units.length};
  const Revolution revolution = section ? revolve(section->whole, turn) : revolve(curve.wire, turn);
  if (!section && request.of.empty() && !results.warnings.has("no-volume")) {
    results.warnings.add(warning::kNoVolume, "only the surface is given, as a curve is revolved and not an area");
  }
  Value value = revolution_value(revolution, request);
  warn_if_inexact(value, evaluation);

  const Frame frame = section ? section->frame : curve.frame;
  const Sweep main = revolution.volume.value_or(revolution.surface);
  results.add({"revolve", request.name, curve.source}, std::move(value),
              ShownRevolution{section ? section->whole : Region{}, curve.wire, main.centroid, axis, frame, is_placed});
}

}  // namespace guldin
