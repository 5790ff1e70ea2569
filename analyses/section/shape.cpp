#include "analyses/section/shape.hpp"

#include <fmt/core.h>

#include <utility>

#include "analyses/section/composite.hpp"
#include "analyses/section/model_section.hpp"
#include "catalogue/profiles/catalogue.hpp"
#include "core/text.hpp"
#include "study/evaluate/evaluation.hpp"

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

}  // namespace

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
  SectionShape shape =
      source_section(request.source.empty() ? evaluation.study.model : request.source, request, evaluation);
  if (!request.source.empty()) shape.source = request.source.file + ", " + shape.source;
  if (request.poisson) {
    shape.material = shape.material.value_or(Material{});
    shape.material->poisson = request.poisson;
    for (SectionShape::Zone& zone : shape.zones) zone.material.poisson = request.poisson;
  }
  return shape;
}

}  // namespace guldin
