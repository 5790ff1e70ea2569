// What sections and curves sweep about an axis, by the theorems of Pappus and Guldinus.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "analyses/curve/result.hpp"
#include "analyses/curve/shape.hpp"
#include "analyses/revolve/request.hpp"
#include "analyses/revolve/result.hpp"
#include "analyses/revolve/warnings.hpp"
#include "analyses/section/result.hpp"
#include "core/text.hpp"
#include "geometry/kernel/edges.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

struct DescribedGenerator {
  Generator generator;
  std::string subject;  // "section seal", "edges 3 and 4"
};

DescribedGenerator named_generator(const std::string& name, const Evaluation& evaluation) {
  std::vector<std::string> names;
  std::vector<DescribedGenerator> found;
  const auto is_named = [&](const std::string& kind, const std::string& own) {
    names.push_back(own);
    return name == own || name == kind + "." + own;
  };
  const TypedStore& structs = evaluation.results.structs;
  for (const std::string& own : evaluation.study.names_of("section")) {
    if (!is_named("section", own)) continue;
    const auto& section = structs.at<SectionResult>("section." + own);
    found.push_back({{section.shape.whole, {}, section.shape.frame, section.is_placed}, "section " + own});
  }
  for (const std::string& own : evaluation.study.names_of("curve")) {
    if (is_named("curve", own))
      found.push_back({{.curve = structs.at<CurveResult>("curve." + own).wire}, "curve " + own});
  }
  if (found.size() == 1) return found.front();
  throw Refusal(
      "bad-value",
      found.empty()
          ? fmt::format("there is no section or curve '{}' to revolve{}", name, suggestion(name, names))
          : fmt::format(R"(a section and a curve are both called '{0}'; write "section.{0}" or "curve.{0}")", name));
}

// The section of a command's file, or its curves where they enclose none.
DescribedGenerator file_generator(const RevolveRequest& request, Evaluation& evaluation) {
  const auto curves = [&]() -> DescribedGenerator {
    const CurveShape shape =
        curves_from(evaluation.study.model, {request.edges, {}}, evaluation, Coordinates::of_plane);
    return {{.curve = shape.wire, .frame = shape.frame}, shape.source};
  };
  const SourceKind kind = evaluation.source_kind();
  if (request.as_curve || !request.edges.empty() || (kind == SourceKind::model && is_wire_only(evaluation.model()))) {
    return curves();
  }
  try {
    const SectionShape section = section_shape(request.section, evaluation);
    return {{.area = section.whole, .frame = section.frame}, section.source};
  } catch (const Refusal& refusal) {
    const bool open = refusal.code() == "open-outline" || refusal.code() == "no-outline";
    if (kind != SourceKind::drawing || !open) throw;
    evaluation.results.warnings.add(warning::kNoVolume, "only the surface is given, as " + refusal.cause());
    return curves();
  }
}

// An axis of the model in the section's own axes.
Axis in_plane_of(const Generator& section, const Axis& axis, const Unit& length) {
  constexpr double kInPlane = 1e-6;  // of the section's size, and in radians
  const Frame& frame = section.frame;
  const Box2 box = box_of(section.area);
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

}  // namespace

void solve_revolve(const RevolveRequest& request, Evaluation& evaluation) {
  Results& results = evaluation.results;
  auto [generator, subject] =
      request.of.empty() ? file_generator(request, evaluation) : named_generator(request.of, evaluation);
  const bool is_area = generator.is_area();
  const Axis axis =
      is_area && request.axis_in_model ? in_plane_of(generator, request.axis, results.units.length) : request.axis;
  const Turn turn{axis, request.angle, evaluation.tolerance, results.units.length};
  const Revolution revolution = is_area ? revolve(generator.area, turn) : revolve(generator.curve, turn);
  if (!is_area && request.of.empty() && !results.warnings.has(warning::kNoVolume.code)) {
    results.warnings.add(warning::kNoVolume, "only the surface is given, as a curve is revolved and not an area");
  }
  RevolveResult result{std::move(generator), request.axis, axis, request.angle, revolution};
  warn_if_inexact({{"volume", result.volume_error()},
                   {"surface area", revolution.surface.swept_error},
                   {"centroid's path", result.sweep().distance_error}},
                  evaluation);
  Value value = revolve_fields()(result);
  results.add({"revolve", request.name, subject}, std::move(value), std::move(result));
}

}  // namespace guldin
