#include "analyses/section/shape.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/section/model_section.hpp"
#include "catalogue/profiles/catalogue.hpp"
#include "core/planar/overlay.hpp"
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

SectionShape shape_from(const Source& source, const SectionRequest& request, Evaluation& evaluation) {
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

// The index of the part's material among `materials`, to which a new one is added.
std::size_t fill_of(const std::optional<Material>& material, std::vector<std::optional<Material>>& materials) {
  const auto same = [&](const std::optional<Material>& other) {
    return material && other ? material->name == other->name : !material && !other;
  };
  const auto index = static_cast<std::size_t>(std::ranges::find_if(materials, same) - materials.begin());
  if (index == materials.size()) materials.push_back(material);
  return index;
}

const std::optional<Material>& material_of(const SectionPart& part, const SectionRequest& request) {
  return part.material ? part.material : request.material;
}

void require_moduli(const SectionRequest& request) {
  for (const SectionPart& part : request.pieces) {
    const std::optional<Material>& material = material_of(part, request);
    if (part.hole || (material && material->e)) continue;
    throw Refusal("no-modulus",
                  material
                      ? fmt::format("the material '{}' needs its modulus 'e', as the section has several materials",
                                    material->name)
                      : fmt::format("this {} has no material, though other parts have; give it one, or give the "
                                    "section a 'material' for all such parts",
                                    part.label),
                  part.place);
  }
}

// Whether the hole at `index` takes anything from the layers before it.
bool cuts(const std::vector<Layer>& layers, std::size_t index) {
  const Box2 hole = box_of(layers[index].region);
  std::vector<Layer> nearby;
  for (const Layer& layer : std::span(layers).first(index)) {
    const Box2 box = box_of(layer.region);
    const bool apart =
        box.low.x >= hole.high.x || box.high.x <= hole.low.x || box.low.y >= hole.high.y || box.high.y <= hole.low.y;
    if (!apart) nearby.push_back({layer.region, layer.fill ? std::optional<std::size_t>(0) : std::nullopt});
  }
  if (nearby.empty()) return false;
  const std::vector<Layer> both{{overlay(nearby).whole, 0}, {layers[index].region, 0}};
  return !both.front().region.loops.empty() && !overlay(both).overlaps.empty();
}

// Of the parts that have this fill; none unless they are all profiles.
std::optional<double> thickest_plate(const SectionRequest& request, std::span<const Layer> layers, std::size_t fill) {
  double thickest = 0;
  for (std::size_t i = 0; i < layers.size(); ++i) {
    if (layers[i].fill != fill) continue;
    const std::optional<double>& plate = request.pieces[i].thickest_plate;
    if (!plate) return std::nullopt;
    thickest = std::max(thickest, *plate);
  }
  return thickest;
}

std::string composite_text(const std::vector<SectionShape::Piece>& pieces) {
  if (pieces.size() == 1) return pieces.front().label;
  const auto holes = static_cast<std::size_t>(std::ranges::count(pieces, true, &SectionShape::Piece::hole));
  const auto counted = [](std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
  };
  return counted(pieces.size() - holes, "part") + (holes == 0 ? "" : " and " + counted(holes, "hole"));
}

// In its place.
Region region_of(const SectionPart& part, const SectionRequest& request, Evaluation& evaluation) {
  if (part.source.empty()) return mapped(part.region, part.placement);
  SectionRequest of_file;
  of_file.material = part.hole ? Material{} : material_of(part, request);
  const SectionShape shape = shape_from(part.source, of_file, evaluation);
  if (!shape.zones.empty()) {
    throw Refusal("bad-value",
                  fmt::format("{} has several materials, and a part has only one; give it a 'material', or make the "
                              "file a section of its own",
                              part.label),
                  part.place);
  }
  return mapped(shape.whole, part.placement);
}

SectionShape composite(const SectionRequest& request, Evaluation& evaluation) {
  SectionShape shape;
  std::vector<Layer> layers;
  std::vector<std::optional<Material>> materials;
  for (const SectionPart& part : request.pieces) {
    Region region = region_of(part, request, evaluation);
    layers.push_back({region, std::nullopt});
    if (!part.hole) layers.back().fill = fill_of(material_of(part, request), materials);
    shape.pieces.push_back({part.label, std::move(region), part.hole});
  }
  if (materials.size() > 1) require_moduli(request);

  Overlay laid = layers.size() == 1 && !materials.empty() ? Overlay{layers.front().region, {}, {}} : overlay(layers);
  if (laid.whole.loops.empty()) {
    throw Refusal("no-area", materials.empty() ? "every part is a hole" : "the holes leave nothing of the section");
  }
  for (std::size_t i = 0; i < layers.size(); ++i) {
    if (layers[i].fill || cuts(layers, i)) continue;
    throw Refusal("hole-misses",
                  fmt::format("the hole ({}) that is part {} cuts nothing: a hole takes only from the parts that come "
                              "before it in the list, and it misses those",
                              request.pieces[i].label, i + 1),
                  request.pieces[i].place);
  }
  shape.whole = std::move(laid.whole);
  for (std::size_t i = 0; materials.size() > 1 && i < laid.fills.size(); ++i) {
    if (laid.fills[i].loops.empty()) continue;
    shape.zones.push_back({laid.fills[i], materials[i].value_or(Material{}), thickest_plate(request, layers, i)});
  }
  shape.material = shape.zones.empty() ? materials.front() : shape.zones.front().material;
  if (shape.zones.size() < 2) {
    shape.thickest_plate =
        shape.zones.empty() ? thickest_plate(request, layers, 0) : shape.zones.front().thickest_plate;
  }
  if (shape.zones.size() == 1) shape.zones.clear();
  shape.source = composite_text(shape.pieces);
  return shape;
}

}  // namespace

SectionShape section_shape(const SectionRequest& request, Evaluation& evaluation) {
  report(evaluation.progress, "finding the section");
  if (!request.pieces.empty()) return composite(request, evaluation);
  SectionShape shape =
      shape_from(request.source.empty() ? evaluation.study.model : request.source, request, evaluation);
  if (!request.source.empty()) shape.source = request.source.file + ", " + shape.source;
  if (request.poisson) {
    shape.material = shape.material.value_or(Material{});
    shape.material->poisson = request.poisson;
    for (SectionShape::Zone& zone : shape.zones) zone.material.poisson = request.poisson;
  }
  return shape;
}

}  // namespace guldin
