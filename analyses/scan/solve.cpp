#include <fmt/core.h>

#include <utility>

#include "analyses/scan/request.hpp"
#include "analyses/scan/result.hpp"
#include "analyses/scan/search.hpp"
#include "analyses/section/solve.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/parts.hpp"

namespace guldin {
namespace {

double position_of(double level, const Axis& axis) { return level - dot(axis.through, axis.direction); }

ScanStation station_of(const Slice& slice, double level, const Axis& axis) {
  ScanStation station{position_of(level, axis)};
  if (slice.failure.empty()) station.pieces = slice.pieces;
  if (slice.properties) {
    station.section = PlacedSection{*slice.properties, slice.frame};
    station.least_modulus = least_modulus(*slice.properties);
  }
  return station;
}

// With all that a request for its section would give.
WeakestSection weakest_section(const Slice& slice, double level, std::string_view label, const ScanRequest& request,
                               Evaluation& evaluation) {
  ScanStation station = station_of(slice, level, request.along);
  const Vec3 centroid = station.section.value().centroid();
  SectionRequest cut;
  cut.plane = Plane{centroid, request.along.direction};
  cut.parts = request.parts;
  cut.torsion = request.torsion;
  // The section's warnings are gathered apart, so that each can say which section it is about.
  Results own;
  Evaluation apart{evaluation.study, evaluation.inputs, evaluation.tolerance, evaluation.progress, own};
  SectionResult section = measure_section(cut, apart);
  for (const Warning& warning : own.warnings.list()) {
    evaluation.results.warnings.add(*warning.kind, fmt::format("{}: {}", label, warning.message));
  }
  station.section = PlacedSection{section.properties, section.axes};
  return {label, centroid, slice.section.whole, slice.frame, station, std::move(section)};
}

void warn(const Scan& scan, const ScanRequest& request, Evaluation& evaluation) {
  Warnings& warnings = evaluation.results.warnings;
  const Unit& length = evaluation.study.units.length;
  if (scan.gap) {
    warnings.add(warning::kNotJoined,
                 fmt::format("there is no material at the position {:.5g} {}, so the solids do not "
                             "hold together; the weakest section is the least of those that exist",
                             position_of(*scan.gap, request.along) / length.size, length.symbol));
  }
  if (scan.failed > 0) {
    warnings.add(warning::kCutFailed,
                 fmt::format("{} of the planes could not be cut, and the weakest section may be among "
                             "them: {}",
                             scan.failed, scan.failure));
  }
  if (scan.thinned) {
    warnings.add(warning::kSearchThinned,
                 "the part has too many features or facets to try each, so a very narrow neck may have been missed");
  }
}

}  // namespace

void solve_scan(const ScanRequest& request, Evaluation& evaluation) {
  const Model& model = evaluation.model();
  const Vec3& direction = request.along.direction;
  const std::vector<std::size_t> instances = instances_named(model, request.parts);
  std::string key = "scanned shape";
  for (const std::size_t instance : instances) key += fmt::format(" {}", instance);
  const auto kept = evaluation.inputs.kept<BodyShape>(
      model, key, [&] { return BodyShape(model, instances, {}, FaceSet::Wanted::levels); });
  BodyShape& body = *kept;
  const Scan scan = scan_body(body, direction, request.count, evaluation.progress);
  warn(scan, request, evaluation);

  const Axis& axis = request.along;
  ScanResult result{axis, position_of(scan.ends.low, axis), position_of(scan.ends.high, axis)};
  for (const Scan::Station& station : scan.stations) {
    result.stations.push_back(station_of(*station.slice, station.level, axis));
  }
  for (const Scan::Station& station : scan.profile) {
    result.profile.push_back(station_of(*station.slice, station.level, axis));
  }
  const auto add_weakest = [&](double level, std::string_view label) {
    result.weakest.push_back(weakest_section(body.slice(direction, level, {}), level, label, request, evaluation));
  };
  add_weakest(scan.least_area_level, "weakest");
  // One section often is the least in both, though the two searches do not end on quite the same plane.
  const double least = least_modulus(body.slice(direction, scan.least_modulus_level, {}).properties.value());
  if (result.least_in_area().station.least_modulus > least * (1 + 1e-9)) {
    add_weakest(scan.least_modulus_level, "weakest in bending");
  }
  Value value = scan_fields()(result);
  evaluation.results.add({"scan", request.name, listed(request.parts)}, std::move(value), std::move(result));
}

}  // namespace guldin
