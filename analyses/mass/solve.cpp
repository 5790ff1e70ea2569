#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "analyses/mass/budget.hpp"
#include "analyses/mass/composite.hpp"
#include "analyses/mass/mass_sum.hpp"
#include "analyses/mass/outer_surface.hpp"
#include "analyses/mass/tolerances.hpp"
#include "analyses/mass/warnings.hpp"
#include "core/text.hpp"
#include "core/unknown.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

MassGeometry geometry_of(const Part& part, const MassRequest& request) {
  MassGeometry body{part.solids(), part.mesh()};
  if (request.thickness && part.sheets()) body.shapes.push_back(part.sheets());
  return body;
}

// Those of the request's rows that are not drawn and count. A composite has them if it has the whole model.
std::vector<const Assignment*> undrawn_rows(const MassRequest& request, Warnings& warnings) {
  const auto is_model = [](const MassPart& part) { return !part.primitive && part.part.empty(); };
  const bool has_model = request.composite.empty() || std::ranges::any_of(request.composite, is_model);
  std::vector<const Assignment*> rows;
  for (const Assignment& row : request.assignments) {
    if (row.drawn) continue;
    if (has_model && is_among(row, request.parts)) {
      rows.push_back(&row);
    } else {
      warnings.add(warning::kUndrawnLeftOut,
                   fmt::format("'{}' is not drawn and not among the chosen parts, so it is left out", row.part));
    }
  }
  return rows;
}

// Returns its tolerance, in kg.
double add_undrawn(const Assignment& row, const MassRequest& request, MassSums& sums) {
  const Moments mass = sums.parts.emplace_back(undrawn_entry(row)).sum.masses.front();
  sums.total.masses.push_back(mass);
  const auto variation = variation_of(mass, row.tolerance ? row.tolerance : request.tolerance, row.place);
  if (variation) sums.variations.push_back(*variation);
  return variation.value_or(MassVariation{}).mass;
}

MassSums weigh_model(const MassRequest& request, Evaluation& evaluation) {
  const Model& model = evaluation.model();
  const std::vector<WeighedInstance> instances = weigh_instances(request, evaluation);
  MassSums sums;
  sums.variations = variations_of(model, instances, request);
  Budget budget(model);
  std::map<std::pair<std::size_t, const Assignment*>, std::size_t> index_of;
  for (std::size_t i = 0; i < instances.size(); ++i) {
    const WeighedInstance& one = instances[i];
    const Instance& instance = model.instances[one.measured.instance];
    const auto [entry, is_new] = index_of.try_emplace({instance.part, one.row}, sums.parts.size());
    if (is_new) {
      sums.parts.push_back({{model.parts[instance.part].name, one.substance}});
      sums.bodies.push_back(geometry_of(model.parts[instance.part], request));
    }
    sums.bodies[entry->second].uses.push_back({instance.placement, one.measured.box});
    PartSum& part = sums.parts[entry->second];
    ++part.count;
    part.sum.add(one);
    sums.total.add(one);
    const std::optional<Moments> mass = one.mass();
    const TreeNode& node = model.tree[instance.node];
    if (mass) part.uses.push_back({node.occurrence, node.placement, *mass});
    budget.add_instance(one.measured.instance, mass ? mass->amount : kUnknown,
                        sums.variations.empty() ? 0 : sums.variations[i].mass);
  }
  for (const Assignment* row : undrawn_rows(request, evaluation.results.warnings))
    budget.add_undrawn(row->part, row->mass.value_or(0), add_undrawn(*row, request, sums));
  sums.budget = budget.rows(!sums.variations.empty());
  return sums;
}

MassSums weigh_parts(const MassRequest& request, Evaluation& evaluation) {
  MassSums sums = weigh_composite(request, evaluation);
  for (const Assignment* row : undrawn_rows(request, evaluation.results.warnings)) add_undrawn(*row, request, sums);
  return sums;
}

void warn_of_missing_densities(const std::vector<PartSum>& parts, Warnings& warnings) {
  std::vector<std::string> names;
  for (const PartSum& part : parts) {
    if (!part.hole && !part.sum.without_density.empty()) names.push_back("'" + part.name + "'");
  }
  if (names.empty()) return;
  warnings.add(warning::kNoDensity,
               fmt::format("no density is known for {}, so the mass and the inertia are unknown; give a "
                           "material, a density or a known mass",
                           listed(names)));
}

// The bounds on the moments put all uncertain volume at the furthest corner, which overstates their errors a
// hundredfold in an ordinary part. So these are worth a warning only where they are large even so.
void warn_of_errors(const MassErrors& error, Evaluation& evaluation) {
  constexpr double kLarge = 1e-2;
  double moments = error.products;
  for (int i = 0; i < 3; ++i) moments = std::max({moments, error.moments[i], error.principal[i]});
  warn_if_inexact({{"volume", error.volume},
                   {"surface area", error.surface_area},
                   {"mass", error.mass},
                   {"centre of mass", error.centroid},
                   {"moments of inertia", moments > kLarge ? moments : 0}},
                  evaluation);
}

}  // namespace

void solve_mass(const MassRequest& request, Evaluation& evaluation) {
  const bool is_composite = !request.composite.empty();
  MassSums sums = is_composite ? weigh_parts(request, evaluation) : weigh_model(request, evaluation);
  warn_of_missing_densities(sums.parts, evaluation.results.warnings);
  MassResult result{properties_of(sums.total, request), request.reference, request.axis,
                    is_composite ? std::nullopt : request.thickness, std::move(sums.bodies)};
  const double mass = result.total.mass;
  if (sums.total.without_density.empty() && !(mass > 0)) {
    throw Refusal("no-mass", "the parts have no mass, and so no centre");
  }
  for (const PartSum& part : sums.parts) {
    const MassProperties properties = properties_of(part.sum, request);
    result.parts.push_back({part, properties, properties.mass / mass});
  }
  warn_of_errors(result.total.error, evaluation);
  result.outer_area = outer_area_of(result, request.outer_area, evaluation.tolerance);
  if (!sums.variations.empty()) result.range = range_of(result.total, sums.variations);
  result.budget = std::move(sums.budget);
  Value value = mass_fields()(result);
  evaluation.results.add({"mass", request.name, listed(request.parts)}, std::move(value), std::move(result));
}

}  // namespace guldin
