#include "analyses/elastic/findings.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "analyses/elastic/inquiry.hpp"
#include "analyses/elastic/warnings.hpp"
#include "core/limits.hpp"
#include "core/text.hpp"
#include "core/warnings.hpp"

namespace guldin {
namespace {

using elasticity::SingularCause;

// A cantilever that bends by this share of its length is 0.3 % off the linear answer.
constexpr double kSmallShare = 0.05;
constexpr double kSingularShare = 1.0 / 3;

const char* advice_for(SingularCause cause) {
  switch (cause) {
    case SingularCause::inner_edge:
      return "draw the fillet that the part really has";
    case SingularCause::inner_point:
      return "round the tip as much as it really is";
    case SingularCause::held_border:
      return "hold the part as it is really held, or model what it is fixed to";
    case SingularCause::material_border:
      return "check the joint between the two by itself";
    case SingularCause::edge_force:
      return "put the force on a face, or on a part of one with 'within'";
    case SingularCause::load_border:
    case SingularCause::load_step:
      break;
  }
  return "model the part that brings the load in";
}

void warn_of_singular_places(const ElasticLoading& loading, Warnings& warnings) {
  std::set<SingularCause> told;
  for (const SingularResult& place : loading.singular) {
    if (place.von_mises <= kSingularShare * loading.whole.von_mises.value || !told.insert(place.cause).second) continue;
    warnings.add(warning::kSingular,
                 fmt::format("the true peak at the {} at {} is higher than its hot-spot stress of {:.3g} N/mm²; {}",
                             cause_name(place.cause), point_text(place.at), place.von_mises, advice_for(place.cause)));
  }
  for (const ProbeResult& probe : loading.probes) {
    if (!probe.point || !probe.point->is_singular) continue;
    warnings.add(
        warning::kSingular,
        fmt::format("probe.{} lies on a singular edge, so its stresses are the hot-spot stresses there", probe.name),
        "probe." + probe.name);
  }
}

void warn_if_large(const ElasticLoading& loading, const Seats& seats, const CellMaterials& materials,
                   Warnings& warnings) {
  if (materials.lacks_modulus) return;
  const elasticity::Field& field = *loading.field;
  for (elasticity::Index node = 0; node < field.displacements.size(); ++node) {
    const elasticity::Cell& cell = materials.cells[field.nodes->cell_of(node)];
    const bool moves_far =
        norm(field.displacements[node]) > kSmallShare * norm(seats.geometry_of(cell.body).box.size());
    if (!moves_far && (loading.is_singular_node[node] || field.stresses[node].von_mises() <= kSmallShare * cell.e))
      continue;
    return warnings.add(
        warning::kLargeDisplacement,
        fmt::format("{}, which is too much for linear elasticity; check the loads and the unit of 'e'",
                    moves_far ? "a body moves by more than a twentieth of its size" : "the strain passes 5 %"));
  }
}

}  // namespace

void warn_of_findings(const ElasticLoading& loading, const Seats& seats, const CellMaterials& materials,
                      Warnings& warnings) {
  warn_of_singular_places(loading, warnings);
  warn_if_large(loading, seats, materials, warnings);
  for (const ElasticFigures& part : loading.parts) {
    if (!(part.safety_factor.value < 1)) continue;
    warnings.add(warning::kYielded,
                 fmt::format("'{}' passes its yield stress of {:.4g} N/mm² at {}, by a factor of {:.3g}", part.name,
                             part.yield.stress.value(), point_text(part.safety_factor.at.value()),
                             1 / part.safety_factor.value));
  }
}

void warn_not_converged(const ElasticLoading& loading, const std::vector<std::string>& missed,
                        elasticity::AdaptiveSolver::Ending ending, Warnings& warnings) {
  using enum elasticity::AdaptiveSolver::Ending;
  const std::string why =
      ending == too_large
          ? fmt::format("a finer mesh would pass the limit of size; raise 'tolerance', or {}",
                        limits::kElasticUnknowns.advice)
          : "refining no longer helps; raise 'tolerance', or look for a sliver or a sharp point at the peak";
  Warning warning{&warning::kNotConverged,
                  fmt::format("the tolerance is not met for {}, and the peak may be off by {} %: {}", listed(missed, 4),
                              std::ceil(1000 * loading.whole.von_mises.error) / 10, why)};
  // Forces, displacements and the stresses in cuts and at probes have errors of their own.
  if (missed == std::vector<std::string>{kPeakSubject})
    warning.results = {"von_mises_max", "principal_stress_max", "principal_stress_min", "safety_factor", "singular"};
  warnings.add(std::move(warning));
}

}  // namespace guldin
