#include "analyses/section/shape.hpp"

#include <fmt/core.h>

#include <utility>

#include "analyses/section/composite.hpp"
#include "analyses/section/model_section.hpp"
#include "catalogue/profiles/catalogue.hpp"
#include "core/text.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/read/typed.hpp"

namespace guldin {
namespace {

void refuse_model_choices(const SectionRequest& request, const Source& source, std::string_view what) {
  const auto refuse = [&](bool given, std::string_view choice, std::string_view advice) {
    if (!given) return;
    throw Refusal("wrong-kind", fmt::format("{} can be chosen in a model, but this is {}{}", choice, what, advice),
                  {source.file});
  };
  const std::string_view advice = kind_of(source) == SourceKind::drawing ? "; choose a layer instead" : "";
  refuse(!request.faces.empty(), "a face", advice);
  refuse(request.plane.has_value(), "a plane", advice);
  refuse(!request.parts.empty(), "a part", advice);
  refuse(!request.assignments.empty(), "each part's material", "; give it one material");
  refuse(request.x_axis || request.y_axis, request.x_axis ? "the x axis" : "the y axis",
         "; turn the reference axes by an angle instead");
}

// Of a coordinate system's three axes, the one that is nearest to the plane's normal is dropped.
Frame axes_in_plane(const Frame& plane, const Frame& system) {
  const std::array axes{system.x, system.y, system.normal()};
  std::size_t dropped = 2;
  for (std::size_t i = 0; i < 2; ++i) {
    if (std::abs(dot(axes[i], plane.normal())) > (1 + 1e-9) * std::abs(dot(axes[dropped], plane.normal()))) dropped = i;
  }
  const Vec3 normal = dot(axes[dropped], plane.normal()) > 0 ? plane.normal() : -plane.normal();
  const Vec3& first = axes[(dropped + 1) % 3];
  const Vec3 x = unit(first - dot(first, normal) * normal);
  return {system.origin, x + Vec3{}, cross(normal, x) + Vec3{}};
}

SectionShape plain_section(const SectionRequest& request, Evaluation& evaluation) {
  const Source& source = request.source.empty() ? evaluation.study.model : request.source;
  if (!request.about) return source_section(source, request, evaluation);
  if (!request.x_axis || !request.y_axis) {
    SectionShape shape = source_section(source, request, evaluation);
    const Frame moved{*request.about, shape.frame.x, shape.frame.y};
    return in_frame(std::move(shape), moved);
  }
  SectionRequest unturned = request;
  unturned.x_axis = unturned.y_axis = std::nullopt;
  SectionShape shape = source_section(source, unturned, evaluation);
  const Frame axes = axes_in_plane(shape.frame, frame_along(*request.about, *request.x_axis, *request.y_axis));
  return in_frame(std::move(shape), axes);
}

}  // namespace

SectionShape in_frame(SectionShape shape, const Frame& frame) {
  const Frame old = shape.frame;
  shape.frame = {old.lift(old.flatten(frame.origin)), frame.x, frame.y};
  const Affine2 map{{dot(old.x, frame.x), dot(old.x, frame.y)},
                    {dot(old.y, frame.x), dot(old.y, frame.y)},
                    shape.frame.flatten(old.origin)};
  shape.whole = mapped(shape.whole, map);
  for (SectionShape::Zone& zone : shape.zones) zone.region = mapped(zone.region, map);
  for (SectionShape::PartRegion& part : shape.parts) part.region = mapped(part.region, map);
  return shape;
}

SectionShape source_section(const Source& source, const SectionRequest& request, Evaluation& evaluation) {
  Warnings& warnings = evaluation.results.warnings;
  SectionShape shape;
  const SourceKind kind = kind_of(source);
  if (kind == SourceKind::profile) {
    refuse_model_choices(request, source, "a catalogue profile");
    if (source.unit || !source.layers.empty()) {
      throw Refusal("wrong-kind", "a catalogue profile has no layers, and no unit to override", {source.file});
    }
    Profile profile = profile_named(source.file);
    shape.thickest_plate = profile.thickest_plate();
    shape.whole = std::move(profile.region);
    shape.source = profile.name;
  } else if (kind == SourceKind::drawing) {
    refuse_model_choices(request, source, "a drawing");
    const Drawing& drawing = evaluation.inputs.drawing(source);
    shape.whole = region_of(drawing, warnings);
    shape.frame = drawing.plane;
    shape.source = source.layers.empty() ? "the drawing's outline"
                                         : (source.layers.size() == 1 ? "layer " : "layers ") + listed(source.layers);
  } else {
    return model_section(source, request, evaluation);
  }
  shape.material = request.material;
  return shape;
}

SectionShape section_shape(const SectionRequest& request, Evaluation& evaluation) {
  report(evaluation.progress, "finding the section");
  if (!request.pieces.empty()) return composite_section(request, evaluation);
  SectionShape shape = plain_section(request, evaluation);
  if (!request.source.empty()) shape.source = request.source.file + ", " + shape.source;
  if (request.poisson) {
    shape.material = shape.material.value_or(Material{});
    shape.material->poisson = request.poisson;
    for (SectionShape::Zone& zone : shape.zones) zone.material.poisson = request.poisson;
  }
  return shape;
}

}  // namespace guldin
