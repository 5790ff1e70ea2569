#include <fmt/core.h>

#include <algorithm>

#include "analyses/section/area_fields.hpp"
#include "analyses/section/result.hpp"
#include "analyses/section/torsion.hpp"
#include "analyses/section/zones.hpp"
#include "core/warnings.hpp"
#include "properties/area_moments.hpp"
#include "properties/section.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

// The frame moved to `origin` and turned by `angle`, both in its own plane.
Frame moved(const Frame& frame, Vec2 origin, double angle) {
  const double c = std::cos(angle);
  const double s = std::sin(angle);
  return {frame.lift(origin), c * frame.x + s * frame.y, c * frame.y - s * frame.x};
}

// In the reference axes, with a single material as one zone.
Section in_axes(Section section, const SectionShape& shape, const Yield& yield, const SectionRequest& request) {
  if (section.zones.empty() && shape.material) {
    section.zones.push_back({section.whole, 1, shape.material->poisson, yield.stress});
  }
  const Affine2 map = Affine2::turn(-request.reference_angle) * Affine2::move(-1.0 * request.reference_origin);
  section.whole = mapped(section.whole, map);
  for (Zone& zone : section.zones) zone.region = mapped(zone.region, map);
  return section;
}

Value::List materials_value(const Section& section, const SectionShape& shape, std::span<const Yield> yields,
                            double tolerance) {
  Value::List list;
  for (std::size_t i = 0; i < section.zones.size(); ++i) {
    Value& value = list.emplace_back();
    value["name"] = shape.zones[i].material.name;
    value["area"] = Quantity{integrate_area(section.zones[i].region, tolerance).moments.area, kArea};
    value["modular_ratio"] = Quantity{section.zones[i].modular_ratio, kNumber};
    set_yield(value, yields[i]);
  }
  return list;
}

std::vector<SectionPiece> pieces_of(const SectionRequest& request, const SectionShape& shape) {
  const Affine2 map = Affine2::turn(-request.reference_angle) * Affine2::move(-request.reference_origin);
  const bool moved = request.reference_angle != 0 || request.reference_origin != Vec2{};
  const double reference = shape.material ? shape.material->e.value_or(0) : 0;
  std::vector<SectionPiece> pieces;
  for (std::size_t i = 0; i < shape.pieces.size(); ++i) {
    const auto& [label, region, hole] = shape.pieces[i];
    pieces.push_back({label, moved ? mapped(region, map) : region, hole});
    const std::optional<Material>& own = request.pieces[i].material;
    const std::optional<Material>& material = own ? own : request.material;
    if (hole || !material) continue;
    pieces.back().material = material->name;
    if (material->e && reference > 0) pieces.back().modular_ratio = *material->e / reference;
  }
  return pieces;
}

// Where a study has a model or a structure, a section from elsewhere has no place in it.
bool is_placed(const SectionRequest& request, const Study& study) {
  if (study.model.empty() && study.task_of("statics") == nullptr) return true;
  return request.pieces.empty() && (request.source.empty() || request.source.file == study.model.file);
}

void add_marks(const SectionProperties& section, const Frame& axes, std::vector<Mark>& marks) {
  const Frame principal = moved(axes, section.centroid, section.central.angle);
  const double length = 0.6 * norm(section.extent.high - section.extent.low);
  marks.push_back({.label = "C", .at = principal.origin, .role = "centroid"});
  for (const auto& [label, direction] : {std::pair{"1", principal.x}, std::pair{"2", principal.y}}) {
    marks.push_back({.kind = Mark::Kind::axis,
                     .label = label,
                     .at = principal.origin,
                     .direction = direction,
                     .length = length,
                     .role = "axis"});
  }
}

}  // namespace

Value section_value(const SectionProperties& section, const Frame& axes) {
  return area_fields()(PlacedSection{section, axes});
}

void solve_section(const SectionRequest& request, Evaluation& evaluation) {
  Results& results = evaluation.results;
  SectionShape shape = section_shape(request, evaluation);
  const std::vector<Yield> yields = yields_of(shape);
  const Section zoned = zoned_section(shape, yields);
  // A loose tolerance is meant for torsion: these integrals would be no quicker for it.
  const double tolerance = std::min(evaluation.tolerance, SectionOptions{}.tolerance);
  const SectionProperties section =
      transformed_properties(zoned, {request.reference_origin, request.reference_angle, tolerance});

  const Frame axes = moved(shape.frame, request.reference_origin, request.reference_angle);
  Value value = section_value(section, axes);
  value["source"] = shape.source;
  if (!shape.zones.empty()) value["materials"] = materials_value(zoned, shape, yields, tolerance);
  if (!section.plastic) {
    results.warnings.add(warning::kNoYield,
                         "the plastic moduli and neutral axes are unknown, as they depend on each material's "
                         "yield stress: " +
                             why_unknown(yields));
  }
  warn_if_inexact(value, evaluation);
  SectionResult result{section, in_axes(zoned, shape, yields.front(), request), axes, std::nullopt, yields};
  result.pieces = pieces_of(request, shape);
  result.is_placed = is_placed(request, evaluation.study);
  if (result.is_placed) add_marks(section, axes, results.marks);
  const Topic topic{"section", request.name, shape.source};
  result.shape = std::move(shape);
  if (request.torsion &&
      evaluation.wants(topic.path(), {"j", "wt", "cw", "scx", "scy", "asx", "asy", "beta_x", "beta_y", "shear_centre",
                                      "shear_areas", "sharp_corners", "averaging_length"})) {
    add_torsion(result, topic, value, evaluation);
  }
  results.add(topic, std::move(value), std::move(result));
}

}  // namespace guldin
