#include "analyses/section/composite.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>

#include "core/planar/overlay.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/part_material.hpp"

namespace guldin {
namespace {

// The index of the part's material among `materials`, to which a new one is added.
std::size_t index_of(const std::optional<Material>& material, std::vector<std::optional<Material>>& materials) {
  const auto same = [&](const std::optional<Material>& other) {
    return material && other ? is_same_material(*material, *other) : !material && !other;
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
    if (!share_area(box_of(layer.region), hole)) continue;
    nearby.push_back({layer.region, layer.fill ? std::optional<std::size_t>(0) : std::nullopt});
  }
  if (nearby.empty()) return false;
  const std::vector<Layer> both{{overlay(nearby).whole, 0}, {layers[index].region, 0}};
  return !both.front().region.loops.empty() && !overlay(both).overlaps.empty();
}

void refuse_holes_that_miss(const SectionRequest& request, const std::vector<Layer>& layers) {
  for (std::size_t i = 0; i < layers.size(); ++i) {
    if (layers[i].fill || cuts(layers, i)) continue;
    throw Refusal("hole-misses",
                  fmt::format("the hole ({}) that is part {} cuts nothing: a hole takes only from the parts that come "
                              "before it in the list, and it misses those",
                              request.pieces[i].label, i + 1),
                  request.pieces[i].place);
  }
}

// Of the parts whose material has this index; none unless they are all profiles.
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

std::string composite_text(const std::vector<SectionPiece>& pieces) {
  if (pieces.size() == 1) return pieces.front().label;
  const auto holes = static_cast<std::size_t>(std::ranges::count(pieces, true, &SectionPiece::hole));
  const auto counted = [](std::size_t count, std::string_view noun) {
    return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
  };
  return counted(pieces.size() - holes, "part") + (holes == 0 ? "" : " and " + counted(holes, "hole"));
}

// Gives each part from a file or from the model its region, and the material that it has there unless it is given one.
// Parts of the model in parallel planes keep their places, as seen from the first.
SectionRequest with_regions(SectionRequest request, Evaluation& evaluation) {
  std::optional<Frame> first;
  for (SectionPart& part : request.pieces) {
    if (part.source.empty() && !part.is_modelled()) continue;
    SectionRequest own;
    own.material = part.hole ? Material{} : material_of(part, request);
    own.faces = part.faces;
    own.plane = part.plane;
    own.parts = part.parts;
    SectionShape shape;
    try {
      shape = source_section(part.source.empty() ? evaluation.study.model : part.source, own, evaluation);
    } catch (const Refusal& refusal) {
      throw part.is_modelled() ? Refusal(refusal.code(), refusal.cause(), part.place) : refusal;
    }
    if (part.source.empty()) {
      part.label = shape.source;
      if (!first) first = shape.frame;
      if (norm(cross(first->normal(), shape.frame.normal())) < 1e-9) shape = in_frame(std::move(shape), *first);
      if (!own.material) part.material = shape.material;
    }
    if (!shape.zones.empty()) {
      throw Refusal("bad-value",
                    fmt::format("{} has several materials, and a part has only one; give it a 'material', or list "
                                "each of its parts by itself",
                                part.label),
                    part.place);
    }
    part.region = std::move(shape.whole);
  }
  return request;
}

// The ratios are to the modulus of the section's first material.
void set_piece_materials(const SectionRequest& request, SectionShape& shape) {
  const double reference = shape.material ? shape.material->e.value_or(0) : 0;
  for (std::size_t i = 0; i < shape.pieces.size(); ++i) {
    const std::optional<Material>& material = material_of(request.pieces[i], request);
    if (shape.pieces[i].hole || !material) continue;
    shape.pieces[i].material = material->name;
    if (material->e && reference > 0) shape.pieces[i].modular_ratio = *material->e / reference;
  }
}

}  // namespace

SectionShape composite_section(const SectionRequest& given, Evaluation& evaluation) {
  const SectionRequest request = with_regions(given, evaluation);
  SectionShape shape;
  std::vector<Layer> layers;
  std::vector<std::optional<Material>> materials;
  for (const SectionPart& part : request.pieces) {
    Region region = mapped(part.region, part.placement);
    layers.push_back({region, std::nullopt});
    if (!part.hole) layers.back().fill = index_of(material_of(part, request), materials);
    shape.pieces.push_back({part.label, std::move(region), part.hole});
  }
  if (materials.size() > 1) require_moduli(request);

  Overlay united = layers.size() == 1 && !materials.empty() ? Overlay{layers.front().region, {}, {}} : overlay(layers);
  if (united.whole.loops.empty()) {
    throw Refusal("no-area", materials.empty() ? "every part is a hole" : "the holes leave nothing of the section");
  }
  refuse_holes_that_miss(request, layers);
  shape.whole = std::move(united.whole);
  for (std::size_t i = 0; materials.size() > 1 && i < united.fills.size(); ++i) {
    if (united.fills[i].loops.empty()) continue;
    shape.zones.push_back({united.fills[i], materials[i].value_or(Material{}), thickest_plate(request, layers, i)});
  }
  shape.material = shape.zones.empty() ? materials.front() : shape.zones.front().material;
  if (shape.zones.size() < 2) {
    shape.thickest_plate =
        shape.zones.empty() ? thickest_plate(request, layers, 0) : shape.zones.front().thickest_plate;
  }
  if (shape.zones.size() == 1) shape.zones.clear();
  set_piece_materials(request, shape);
  shape.source = composite_text(shape.pieces);
  return shape;
}

}  // namespace guldin
