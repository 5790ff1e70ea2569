#include <fmt/core.h>

#include "analyses/scan/request.hpp"
#include "analyses/scan/result.hpp"
#include "analyses/scan/scan.hpp"
#include "analyses/section/result.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/parts.hpp"

namespace guldin {
namespace {

double position_of(double level, const Axis& axis) { return level - dot(axis.through, axis.direction); }

Value station_value(const Scan::Station& station, const Axis& axis) {
  const Slice& slice = *station.slice;
  const SectionProperties p = slice.properties.value_or(SectionProperties{});
  const SecondMoments& c = p.central;
  Value value;
  const auto set = [&](Numbers numbers) {
    set_quantities(value, section_quantities(), numbers);
    if (slice.properties) return;
    for (const auto& [name, number] : numbers) value[name] = Value();
  };
  value["position"] = Quantity{position_of(station.level, axis), kLength};
  value["centroid"] = slice.properties ? Value::vector(slice.frame.lift(p.centroid), kLength) : Value();
  value["pieces"] = slice.failure.empty() ? Value::count(slice.pieces) : Value();
  set({{"area", p.area}, {"perimeter", p.perimeter}, {"cx", p.centroid.x}, {"cy", p.centroid.y}});
  set({{"ixx", c.ixx}, {"iyy", c.iyy}, {"ixy", c.ixy}, {"ip", c.ip}, {"i1", c.i1}, {"i2", c.i2}, {"angle", c.angle}});
  set({{"wel_x_top", p.wel_x_top}, {"wel_x_bottom", p.wel_x_bottom}, {"wel_y_right", p.wel_y_right}});
  set({{"wel_y_left", p.wel_y_left}, {"wel_1", p.wel_1}, {"wel_2", p.wel_2}});
  value["wel_min"] = slice.properties ? Value(Quantity{least_modulus(p), kVolume}) : Value();
  return value;
}

// The station, with all that a request for its section would give.
Value full_station(const Scan::Station& station, const ScanRequest& request, Evaluation& evaluation,
                   const std::string& mark, ScanResult& result) {
  const Vec3 centroid = station.slice->frame.lift(station.slice->properties.value().centroid);
  SectionRequest section;
  section.plane = Plane{centroid, request.along.direction};
  section.parts = request.parts;
  section.torsion = request.torsion;
  Results own;
  Evaluation aside{evaluation.study, evaluation.inputs, evaluation.tolerance, evaluation.progress, own};
  solve_section(section, aside);
  for (const Warning& warning : own.warnings.list()) {
    evaluation.results.warnings.add(*warning.kind, fmt::format("{}: {}", mark, warning.message));
  }
  evaluation.results.marks.push_back({.label = mark, .at = centroid, .role = "station"});
  result.weakest.push_back({station.slice->section.whole, station.slice->frame});
  Value value = station_value(station, request.along);
  value["at"] = Value::vector(centroid, kLength);
  for (const Field& field : *own.values["section"].as<Value::Fields>()) value[field.name] = field.value;
  return value;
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
  const auto kept = evaluation.inputs.kept<BodyShape>(model, key, [&] { return BodyShape(model, instances); });
  BodyShape& body = *kept;
  const Scan scan = scan_body(body, direction, request.count, evaluation.progress);
  warn(scan, request, evaluation);

  Value value;
  value["axis"]["through"] = Value::vector(request.along.through, kLength);
  value["axis"]["direction"] = Value::vector(direction, kNumber);
  value["from"] = Quantity{position_of(scan.ends.low, request.along), kLength};
  value["to"] = Quantity{position_of(scan.ends.high, request.along), kLength};
  Value::List stations;
  for (const Scan::Station& station : scan.stations) stations.push_back(station_value(station, request.along));
  value["stations"] = std::move(stations);
  ScanResult result;
  const auto describe = [&](double level, const std::string& mark) {
    return full_station({level, &body.slice(direction, level, {})}, request, evaluation, mark, result);
  };
  const Value weakest = describe(scan.least_area_level, "weakest");
  value["weakest"] = weakest;
  // One section often is the least in both, and two searches do not end on quite the same plane.
  const SectionProperties& least = body.slice(direction, scan.least_modulus_level, {}).properties.value();
  const bool same = weakest.number("wel_min") <= least_modulus(least) * (1 + 1e-9);
  value["weakest_bending"] = same ? weakest : describe(scan.least_modulus_level, "weakest in bending");
  evaluation.results.add({"scan", request.name, listed(request.parts)}, std::move(value), std::move(result));
}

}  // namespace guldin
