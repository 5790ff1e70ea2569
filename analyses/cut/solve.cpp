#include <algorithm>
#include <cmath>
#include <utility>

#include "analyses/cut/cut_warnings.hpp"
#include "analyses/cut/result.hpp"
#include "analyses/cut/warnings.hpp"
#include "analyses/elastic/result.hpp"
#include "analyses/statics/equilibrium_warnings.hpp"
#include "analyses/statics/result.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

struct SafetyFactors {
  double von_mises = kUnknown;
  double normal = kUnknown;
};

// Without any stress the factors are infinite, whatever the material.
SafetyFactors safety_of(const LoadedSlice& station) {
  if (!station.stresses) return {};
  const Stresses& stresses = *station.stresses;
  SafetyFactors factors{stresses.safety_factor ? stresses.safety_factor->value : kUnknown, kInfinity};
  if (stresses.von_mises_max && stresses.von_mises_max->value == 0) return {kInfinity, kInfinity};
  for (const StressExtremes& zone : stresses.zones) {
    const std::optional<double>& yield = station.slice.section.zones[zone.normal_max.zone].yield;
    if (!yield) return {};
    factors.normal =
        std::min(factors.normal, *yield / std::max(std::abs(zone.normal_max.value), std::abs(zone.normal_min.value)));
  }
  return factors;
}

// Of the whole cut. The normal stress may be worst in another plane than the reported one.
SafetyFactors safety_of(const CutFindings& found) {
  if (found.lacks_yield) return {};
  SafetyFactors factors = safety_of(found.reported);
  if (factors.normal * found.normal_utilisation > 1 + 1e-5) factors.normal = 1 / found.normal_utilisation;
  return factors;
}

CutStation station_of(const LoadedSlice& plane, const SafetyFactors& safety, const Plane& start) {
  CutStation station;
  if (const std::optional<SectionLoads>& loads = plane.loads) {
    station.axial = loads->axial;
    station.shear = norm(loads->shear);
    station.bending = norm(loads->moment);
    // Under a shear force, the torque depends on where the shear centre is.
    if (loads->shear == Vec2{} || (plane.slice.torsion && plane.slice.torsion->warping))
      station.torque = std::abs(loads->torque);
  }
  if (const std::optional<Stresses>& stresses = plane.stresses) {
    station.normal_stress_max = stresses->normal_max.value;
    station.normal_stress_min = stresses->normal_min.value;
    if (stresses->shear_max) station.shear_stress_max = stresses->shear_max->value;
    if (stresses->von_mises_max) station.von_mises_max = stresses->von_mises_max->value;
  }
  station.safety_factor = safety.von_mises;
  station.normal_safety_factor = safety.normal;
  station.position = plane.level - dot(start.origin, start.normal);
  station.at = start.origin + station.position * start.normal;
  if (plane.slice.properties) station.area = plane.slice.properties->area;
  station.pieces = plane.slice.pieces;
  return station;
}

CutSection section_in(const LoadedSlice& plane) {
  const SectionProperties& properties = plane.slice.properties.value();
  CutSection section{{properties, plane.slice.frame}, plane.slice.section.whole, plane.error + properties.error.wel};
  if (plane.torsion) {
    section.j = plane.torsion->j;
    section.wt = plane.torsion->wt;
  }
  return section;
}

CutPeak peak_of(const Stresses& stresses, const Slice& slice, const CutBody& body, const BodyGeometry& geometry) {
  const StressPeak& normal =
      stresses.normal_max.value > -stresses.normal_min.value ? stresses.normal_max : stresses.normal_min;
  const StressPeak peak = stresses.safety_factor.value_or(stresses.von_mises_max.value_or(normal));
  const Vec3 at = slice.frame.lift(peak.at);
  return {at, yield_at(body, geometry, at, slice.section.zones[peak.zone].yield)};
}

// For each result that it leaves unknown, a warning says why.
CutResult nominal_result(const CutRequest& cut, const LoadedStructure& loaded, const CutBody& body,
                         const CutWarnings& warn, Evaluation& evaluation) {
  const BodyGeometry& geometry = loaded.assembled.geometry.bodies[cut.body];
  const LoadedBody loaded_body = loads_on(cut.body, *body.shape, loaded);
  const bool is_charted = loaded.solution.combination.empty() && evaluation.wants("", {"stations"});
  CutFindings found =
      cut.to ? worst_cut(loaded_body, cut.plane.origin, *cut.to, cut.count, evaluation.progress, is_charted)
             : cut_through(loaded_body, cut.plane, evaluation.progress);
  if (loaded.solution.equilibrium.status != Status::no_equilibrium) warn.of_forces(found);
  warn.of_materials(found, body, evaluation.model());
  warn.of_search(found);

  LoadedSlice& plane = found.reported;
  const bool has_gaps = found.skipped_unknown || found.lacks_stiffness;
  if (found.skipped_unknown) plane.loads.reset();
  if (has_gaps) plane.stresses.reset();
  // Solids that are not joined make no beam.
  const auto if_joined = [&](const SafetyFactors& factors) { return body.unjoined ? SafetyFactors{} : factors; };
  CutResult result{loaded.solution.combination, loaded.request.bodies[cut.body].name, cut.plane.normal, {}};
  // Along a line, the worst plane may be among those whose stresses are unknown, and so none is reported.
  if (!cut.to || !has_gaps) {
    result.reported = station_of(plane, if_joined(safety_of(found)), cut.plane);
    result.section = section_in(plane);
  }
  if (plane.stresses) {
    result.peak = peak_of(*plane.stresses, plane.slice, body, geometry);
    warn.of_theory(found);
    warn.of_restraints(loaded, plane.level);
  }
  if (cut.to) {
    std::vector<CutStation>& stations = result.stations.emplace();
    for (const LoadedSlice& each : found.stations)
      stations.push_back(station_of(each, if_joined(safety_of(each)), cut.plane));
    for (const LoadedSlice& each : found.profile) result.profile.push_back(station_of(each, {}, cut.plane));
  }
  return result;
}

void set_true_stresses(const PlaneStresses& stresses, CutStation& station) {
  station.normal_stress_max = stresses.normal_max.value;
  station.normal_stress_min = stresses.normal_min.value;
  station.shear_stress_max = stresses.shear.value;
  station.von_mises_max = stresses.von_mises.value;
  station.safety_factor = stresses.safety_factor.value;
  station.normal_safety_factor = stresses.normal_safety_factor.value;
  station.stress_error = std::fmax(stresses.von_mises.error, stresses.safety_factor.error);
}

// The forces and the section are those of statics, in the plane where the true stress is worst.
CutResult true_result(const CutRequest& cut, const LoadedStructure& loaded, const CutBody& body, CutResult nominal,
                      const PlanesResult& planes) {
  CutResult result = nominal;
  result.nominal = std::make_shared<CutResult>(std::move(nominal));
  const PlaneStresses& worst = planes.worst;
  const std::optional<Vec3> at = worst.safety_factor.at ? worst.safety_factor.at : worst.von_mises.at;
  result.peak = at ? std::optional(CutPeak{*at, worst.yield}) : std::nullopt;
  if (at && cut.to) {
    const Vec3& normal = cut.plane.normal;
    const std::vector<double>& levels = body.shape->breakpoints(normal).levels;
    // The peak may lie on the body's very end, where a plane only grazes it.
    const double margin = 1e-4 * (levels.back() - levels.front());
    const double on_line = std::clamp(dot(*at, normal), dot(cut.plane.origin, normal), dot(*cut.to, normal));
    const double level = std::clamp(on_line, levels.front() + margin, levels.back() - margin);
    const LoadedSlice plane = cut_through(loads_on(cut.body, *body.shape, loaded), {level * normal, normal}).reported;
    result.reported = station_of(plane, {}, cut.plane);
    result.section = section_in(plane);
  }
  set_true_stresses(worst, result.reported);
  if (result.section) result.section->stress_error = result.reported.stress_error.value();
  for (std::size_t i = 0; result.stations && i < result.stations->size(); ++i)
    set_true_stresses(i < planes.stations.size() ? planes.stations[i] : PlaneStresses{}, (*result.stations)[i]);
  return result;
}

CutResult cut_result(const CutRequest& cut, const LoadedStructure& loaded, Evaluation& evaluation, Warnings& warnings) {
  const ElasticResult* elastic = elastic_of(evaluation.results);
  const bool is_elastic = elastic != nullptr && std::ranges::count(elastic->bodies, cut.body) > 0;
  const CutBody body = body_to_cut(loaded.assembled.geometry.bodies[cut.body], cut, evaluation);
  CutResult nominal = nominal_result(cut, loaded, body, CutWarnings(cut, is_elastic, warnings), evaluation);
  if (!is_elastic) {
    warnings.add(warning::kNominal,
                 "the cuts give nominal beam stresses; at a notch, a hole or a step the true stress is higher", "cut");
    return nominal;
  }
  const std::map<std::string, PlanesResult>& planes = elastic->loading(loaded.solution.combination)->planes;
  const auto found = planes.find("cut." + cut.name);
  return true_result(cut, loaded, body, std::move(nominal), found != planes.end() ? found->second : PlanesResult{});
}

}  // namespace

void solve_cut(const CutRequest& request, Evaluation& evaluation) {
  Results& results = evaluation.results;
  const StructureRequest& structure = *structure_of(evaluation.study);
  const StaticsResult& statics = *statics_of(results);
  const AssembledStructure& assembled = *statics.assembled;
  if (assembled.only_resultant) throw Refusal("no-statics", "a cut needs a body that is held by supports");
  CutResults cuts;
  Warnings general;
  for (const Loading* loading : statics.loadings()) {
    Warnings warnings;
    const CutResult& cut = cuts.emplace_back(
        cut_result(request, {structure, assembled, loading->factors.get(), *loading->solution}, evaluation, warnings));
    if (cut.combination.empty()) {
      general = warnings;
    } else {
      results.values[kCombination][cut.combination]["cut"][request.name] = cut_fields()(cut);
    }
    add_combination_warnings(warnings, cut.combination, general, results.warnings);
  }
  const Topic topic{"cut", request.name, "body " + cuts.front().body};
  Value value = cut_fields()(cuts.front());
  results.add(topic, std::move(value), std::move(cuts));
}

}  // namespace guldin
