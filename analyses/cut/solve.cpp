#include <fmt/core.h>

#include <algorithm>

#include "analyses/cut/body_loads.hpp"
#include "analyses/cut/cut_materials.hpp"
#include "analyses/cut/request.hpp"
#include "analyses/cut/result.hpp"
#include "analyses/cut/warnings.hpp"
#include "analyses/section/result.hpp"
#include "analyses/statics/members.hpp"
#include "analyses/statics/shown.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/results/result_path.hpp"

namespace guldin {
namespace {

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();
constexpr double kMostStressError = 0.01;

struct SafetyFactors {
  double von_mises = kUnknown;
  double normal = kUnknown;
};

// Without any stress they are infinite, whatever the material.
SafetyFactors safety_of(const CutStation& station) {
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

// Of the whole cut, whose normal stress may be worst in another section than the one that is reported.
SafetyFactors safety_of(const CutResult& result) {
  if (result.lacks_yield) return {};
  SafetyFactors factors = safety_of(result.reported);
  if (factors.normal * result.normal_utilisation > 1 + 1e-5) factors.normal = 1 / result.normal_utilisation;
  return factors;
}

Value station_value(const CutStation& station, const SafetyFactors& safety, const Plane& start) {
  Value value;
  const SectionLoads loads =
      station.loads.value_or(SectionLoads{kUnknown, {kUnknown, kUnknown}, {kUnknown, kUnknown}, kUnknown});
  const bool has_centre = loads.shear == Vec2{} || (station.slice.torsion && station.slice.torsion->warping);
  const Stresses stresses = station.stresses.value_or(Stresses{{{kUnknown, {}}, {kUnknown, {}}}});
  const auto of = [](const std::optional<StressPeak>& peak) { return peak ? peak->value : kUnknown; };
  set_quantities(value, cut_quantities(),
                 {{"axial", loads.axial},
                  {"shear", norm(loads.shear)},
                  {"bending", norm(loads.moment)},
                  {"torque", has_centre ? std::abs(loads.torque) : kUnknown},
                  {"normal_stress_max", stresses.normal_max.value},
                  {"normal_stress_min", stresses.normal_min.value},
                  {"shear_stress_max", of(stresses.shear_max)},
                  {"von_mises_max", of(stresses.von_mises_max)}});
  value["safety_factor"] = factor_value(safety.von_mises);
  value["normal_safety_factor"] = factor_value(safety.normal);
  const double position = station.level - dot(start.origin, start.normal);
  value["position"] = Quantity{position, kLength};
  value["at"] = Value::vector(start.origin + position * start.normal, kLength);
  value["area"] = Quantity{station.slice.properties ? station.slice.properties->area : kUnknown, kArea};
  value["pieces"] = Value::count(station.slice.pieces);
  return value;
}

void add_details(const CutStation& station, const CutBody& cut_body, const BodyGeometry& body, Value& value) {
  const Frame& frame = station.slice.frame;
  value["centroid"] = Value::vector(station.centroid(), kLength);
  if (station.stresses) {
    const Stresses& stresses = *station.stresses;
    const StressPeak& normal =
        stresses.normal_max.value > -stresses.normal_min.value ? stresses.normal_max : stresses.normal_min;
    const StressPeak peak = stresses.safety_factor.value_or(stresses.von_mises_max.value_or(normal));
    value["peak_at"] = Value::vector(frame.lift(peak.at), kLength);
    set_yield(value, yield_at(cut_body, body, frame.lift(peak.at), station.slice.section.zones[peak.zone].yield));
  }
  Value section = section_value(station.slice.properties.value(), frame);
  if (station.torsion)
    set_quantities(section, section_quantities(), {{"j", station.torsion->j}, {"wt", station.torsion->wt}});
  value["error"] = error_value({{"stress", station.error + section.number("error.wel")}});
  value["section"] = std::move(section);
}

class CutWarnings {
 public:
  CutWarnings(const CutRequest& cut, Warnings& warnings) : cut_(cut), warnings_(warnings) {}

  void add(const WarningKind& kind, std::string_view message) const {
    warnings_.add(kind, fmt::format("cut.{}: {}", cut_.name, message), "cut." + cut_.name);
  }

  void of_forces(const CutResult& result, bool stands) const {
    if (!stands) return;
    if (!result.reported.loads || (result.skipped_unknown && !cut_.to)) {
      add(warning::kIndeterminate,
          "the supports are indeterminate: statics alone cannot share the load between them, so the forces through the "
          "cut are unknown");
    } else if (result.skipped_unknown) {
      add(warning::kIndeterminate,
          "the supports are indeterminate: statics alone cannot share the load between them, so the worst station is "
          "unknown; `stations` has those that are known");
    }
  }

  void of_materials(const CutResult& result, const CutBody& body, const Model& model) const {
    if (body.unjoined) {
      const auto name = [&](std::size_t i) {
        return model.parts[model.instances[body.unjoined->instances[i]].part].name;
      };
      add(warning::kNotJoined,
          fmt::format("the solid of '{}' at {} is not joined to that of '{}', so the body is no beam and has no safety "
                      "factor; make them touch, make each a body and add a joint, or 'ignore' a part",
                      name(1), point_text(body.unjoined->at), name(0)));
    }
    if (result.lacks_stiffness)
      add(warning::kNoStiffness, "it runs through several materials, so its stresses need an 'e' for each of them");
    if (!result.lacks_yield) return;
    std::vector<std::string> reasons;
    for (const std::optional<Yield>& yield : body.yields) {
      if (yield && !yield->stress && std::ranges::count(reasons, yield->why_unknown) == 0)
        reasons.push_back(yield->why_unknown);
    }
    add(warning::kNoYield,
        "the safety factor needs a material with a 'yield' for each part that is cut: " + listed(reasons, 3));
  }

  void of_search(const CutResult& result) const {
    if (result.failed > 0) {
      add(warning::kCutFailed,
          fmt::format("{} stations could not be cut, and the worst may be among them", result.failed));
    }
    if (result.thinned) {
      add(warning::kSearchThinned,
          "the body has too many features or facets to try each, so the worst station may have been missed; search "
          "shorter lines, or cut 'through' single planes");
    }
    if (result.offset_step) {
      add(warning::kOffsetStep,
          fmt::format("the two sides of the step at {} share only a part of their areas, through which all the load "
                      "passes, so it is weaker than either side",
                      point_text(*result.offset_step)));
    }
  }

  void of_theory(const CutResult& result, const std::string& place) const {
    const CutStation& station = result.reported;
    const bool lacks_shear = station.stresses && !station.stresses->von_mises_max;
    if (station.slice.pieces > 1) {
      add(warning::kDisconnected,
          fmt::format(
              "at {} it falls into {} pieces, which are taken to act as one{}", place, station.slice.pieces,
              lacks_shear ? ". How they share the shear is unknown, so only `normal_safety_factor` is given" : ""));
    } else if (lacks_shear) {
      add(warning::kShearIncomplete,
          "the shear stresses could not be solved for, so only the normal stresses are given");
    }
    if (result.ranked_without_shear && !lacks_shear) {
      add(warning::kShearIncomplete,
          "the shear stresses are unknown in some sections, such as those in several pieces, and the worst may be "
          "among "
          "them; `normal_safety_factor` covers all sections");
    }
    if (result.stubby)
      add(warning::kStubby,
          "the body is less than twice as long as it is deep, so beam theory gives only a rough guide");
    if (result.changes_fast) {
      add(warning::kSectionChanges,
          fmt::format("the section changes fast near {}, where the true stress may be several times the nominal one",
                      place));
    }
    if (station.torsion && station.stresses && station.stresses->von_mises_max &&
        station.stresses->von_mises_max->averaged) {
      add(warning::kSharpCorner,
          fmt::format("the greatest stress is the mean along {:.3g} mm round a sharp inner corner at {}",
                      station.torsion->averaging_length,
                      point_text(station.slice.frame.lift(station.stresses->von_mises_max->at))));
    }
    if (station.error > kMostStressError)
      add(warning::kNotConverged, fmt::format("the shear stresses may be off by {:.2g} %", 100 * station.error));
  }

 private:
  const CutRequest& cut_;
  Warnings& warnings_;
};

bool crosses_a_seat(const LoadedStructure& loaded, const CutRequest& cut, double level) {
  return std::ranges::any_of(loaded.solution.equilibrium.actions, [&](const Action& action) {
    if (action.on.body != cut.body || action.cause != Action::Cause::restraint) return false;
    const LevelRange range = reach_of(action.index, cut.plane.normal, loaded);
    const double margin = 0.01 * (range.high - range.low);
    return range.low < range.high && range.low + margin < level && level < range.high - margin;
  });
}

// What cannot be known is null, and a warning says why.
Value cut_value(const CutRequest& cut, const LoadedStructure& loaded, Evaluation& evaluation, Warnings& warnings) {
  const BodyGeometry& modelled = loaded.assembled.geometry.bodies[cut.body];
  const CutBody cut_body = body_to_cut(modelled, cut, evaluation);
  const LoadedBody body = loads_on(cut.body, *cut_body.shape, loaded);
  CutResult result = cut.to ? worst_cut(body, cut.plane.origin, *cut.to, cut.count, evaluation.progress)
                            : cut_through(body, cut.plane, evaluation.progress);

  const CutWarnings told(cut, warnings);
  told.of_forces(result, loaded.solution.equilibrium.status != Status::no_equilibrium);
  told.of_materials(result, cut_body, evaluation.model());
  told.of_search(result);
  warnings.add(warning::kNominal,
               "the cuts give nominal beam stresses; at a notch, a hole or a step the true stress is higher", "cut");
  // The worst of the sections that are known is not the worst.
  const bool worst_is_unknown = cut.to && (result.skipped_unknown || result.lacks_stiffness);
  CutStation& station = result.reported;
  if (result.skipped_unknown) station.loads.reset();
  if (result.skipped_unknown || result.lacks_stiffness) station.stresses.reset();
  const auto if_beam = [&](const SafetyFactors& factors) { return cut_body.unjoined ? SafetyFactors{} : factors; };
  Value value =
      station_value(worst_is_unknown ? CutStation{kUnknown, {}} : station, if_beam(safety_of(result)), cut.plane);
  value["body"] = loaded.request.bodies[cut.body].name;
  value["normal"] = Value::vector(cut.plane.normal, kNumber);
  if (worst_is_unknown) {
    value["section"] = value["at"] = Value();
  } else {
    add_details(station, cut_body, modelled, value);
    const std::string& combination = loaded.solution.combination;
    evaluation.results.structs.add(in_combination(combination, "cut." + cut.name),
                                   ShownSlice{station.slice.section.whole, station.slice.frame});
  }
  if (station.stresses) {
    told.of_theory(result, point_text(station.centroid()));
    if (crosses_a_seat(loaded, cut, station.level))
      told.add(warning::kThroughSupport,
               "it runs through a support or a joint, whose force is taken as spread evenly, and its moment as in a "
               "group of bolts");
  }
  Value::List stations;
  for (const CutStation& each : result.stations)
    stations.push_back(station_value(each, if_beam(safety_of(each)), cut.plane));
  if (cut.to) value["stations"] = std::move(stations);
  value["theory"] = std::string("nominal beam stresses, without notch effects");
  return value;
}

}  // namespace

void solve_cut(const CutRequest& request, Evaluation& evaluation) {
  Results& results = evaluation.results;
  const StructureRequest& structure = *structure_of(evaluation.study);
  const AssembledStructure& assembled = results.structs.at<ShownStatics>("statics").assembled;
  if (assembled.only_resultant) throw Refusal("no-statics", "a cut needs a body that is held by supports");
  const Solutions& solutions = solutions_of(results);
  Warnings general;
  for (std::size_t i = 0; i < solutions.size(); ++i) {
    const Factors* factors = i == 0 ? nullptr : &structure.combinations[i - 1].factors;
    const std::string& combination = solutions[i]->combination;
    Warnings warnings;
    Value value = cut_value(request, {structure, assembled, factors, *solutions[i]}, evaluation, warnings);
    if (i == 0) {
      general = warnings;
      results.add({"cut", request.name, "body " + structure.bodies[request.body].name}, std::move(value));
    } else {
      results.values[kCombination][combination]["cut"][request.name] = std::move(value);
    }
    add_warnings(warnings, combination, general, results);
  }
}

}  // namespace guldin
