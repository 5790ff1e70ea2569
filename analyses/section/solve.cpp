#include "analyses/section/solve.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "analyses/section/torsion.hpp"
#include "analyses/section/zones.hpp"
#include "core/warnings.hpp"
#include "properties/area_moments.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/substance.hpp"

namespace guldin {
namespace {

// The frame moved to `origin` and turned by `angle`, both in its own plane.
Frame moved(const Frame& frame, Vec2 origin, double angle) {
  const double c = std::cos(angle);
  const double s = std::sin(angle);
  return {frame.lift(origin), c * frame.x + s * frame.y, c * frame.y - s * frame.x};
}

// In a study with a model or a structure, a section from elsewhere has no place.
bool is_placed(const SectionRequest& request, const Study& study) {
  if (study.model.empty() && study.task_of("statics") == nullptr) return true;
  return request.pieces.empty() && (request.source.empty() || request.source.file == study.model.file);
}

void warn_of_area(const SectionResult& result, Evaluation& evaluation) {
  const SectionProperties& properties = result.properties;
  if (!properties.plastic) {
    evaluation.results.warnings.add(
        warning::kNoYield,
        "the plastic moduli and neutral axes are unknown, as they depend on each material's yield stress: " +
            why_unknown(result.yields));
  }
  const SectionErrors& e = properties.error;
  warn_if_inexact({{"area", e.area},
                   {"perimeter", e.perimeter},
                   {"centroid", e.centroid},
                   {"second moments", std::max({e.ixx, e.iyy, e.ixy, e.ip, e.i1, e.i2})},
                   {"elastic moduli", e.wel},
                   {"plastic moduli", properties.plastic ? e.wpl : 0},
                   {"plastic neutral axes", properties.plastic ? e.pna : 0}},
                  evaluation);
}

// A density in a wrong unit bears on the mass per length alone.
void warn_of_densities(const SectionShape& shape, const SectionRequest& request, Warnings& warnings) {
  const DensitySource source = request.material || !request.pieces.empty() ? DensitySource::table : DensitySource::file;
  DensityCheck check;
  if (shape.material) check.add(shape.material->name, substance_of(*shape.material, source));
  for (const SectionShape::Zone& zone : shape.zones) check.add(zone.material.name, substance_of(zone.material, source));
  Warnings found;
  check.warn(found);
  for (const Warning& warning : found.list())
    warnings.add(warning.restated(warning.message, Topic{"section", request.name, ""}.path() + ".mass_per_length"));
}

// All but the torsion properties.
SectionResult measure_area(const SectionRequest& request, Evaluation& evaluation) {
  SectionResult result;
  result.shape = section_shape(request, evaluation);
  const SectionShape& shape = result.shape;
  result.yields = yields_of(shape);
  Section section = zoned_section(shape, result.yields);

  // A loose tolerance is meant for torsion: these integrals would be no quicker for it.
  const double tolerance = std::min(evaluation.tolerance, SectionOptions{}.tolerance);
  result.properties = transformed_properties(section, {request.reference_origin, request.reference_angle, tolerance});
  for (std::size_t i = 0; i < shape.zones.size(); ++i) {
    const Zone& zone = section.zones[i];
    result.materials.push_back({shape.zones[i].material.name, integrate_area(zone.region, tolerance).moments.area,
                                zone.modular_ratio, result.yields[i]});
  }
  result.axes = moved(shape.frame, request.reference_origin, request.reference_angle);
  result.principal_axes = moved(result.axes, result.properties.centroid, result.properties.central.angle);
  result.is_placed = is_placed(request, evaluation.study);

  if (section.zones.empty() && shape.material) {
    section.zones.push_back({section.whole, 1, shape.material->poisson, result.yields.front().stress});
  }
  const Affine2 to_axes = Affine2::turn(-request.reference_angle) * Affine2::move(-request.reference_origin);
  result.section = mapped(std::move(section), to_axes);
  result.pieces = shape.pieces;
  for (SectionPiece& piece : result.pieces) piece.region = mapped(piece.region, to_axes);
  result.parts = shape.parts;
  for (SectionShape::PartRegion& part : result.parts) part.region = mapped(part.region, to_axes);
  result.outline = outline_properties(result.section.whole, tolerance);
  result.has_chosen_origin = request.about || request.reference_origin != Vec2{};
  warn_of_area(result, evaluation);
  return result;
}

}  // namespace

std::vector<std::string_view> torsion_result_names() {
  std::vector<std::string_view> names{"gj"};
  for (const ResultSpec& spec : torsion_fields().specs()) names.push_back(spec.name);
  for (const ResultSpec& spec : torsion_error_fields().specs()) names.push_back(spec.name);
  return names;
}

SectionResult measure_section(const SectionRequest& request, Evaluation& evaluation) {
  SectionResult result = measure_area(request, evaluation);
  const std::string path = Topic{"section", request.name, ""}.path();
  result.has_torsion_results = request.torsion && evaluation.wants(path, torsion_result_names());
  if (result.has_torsion_results) result.torsion = section_torsion(result.section, path, evaluation);
  return result;
}

void solve_section(const SectionRequest& request, Evaluation& evaluation) {
  SectionResult result = measure_section(request, evaluation);
  warn_of_densities(result.shape, request, evaluation.results.warnings);
  Topic topic{"section", request.name, result.shape.source};
  Value value = section_fields()(result);
  evaluation.results.add(std::move(topic), std::move(value), std::move(result));
}

}  // namespace guldin
