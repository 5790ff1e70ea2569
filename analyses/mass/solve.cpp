#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

#include "analyses/mass/composite.hpp"
#include "analyses/mass/mass_sum.hpp"
#include "analyses/mass/outer_surface.hpp"
#include "analyses/mass/warnings.hpp"
#include "core/text.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

MassGeometry geometry_of(const Part& part, const MassRequest& request) {
  MassGeometry body{part.solids(), part.mesh()};
  if (request.thickness && part.sheets()) body.shapes.push_back(part.sheets());
  return body;
}

MassSums weigh_model(const MassRequest& request, Evaluation& evaluation) {
  const Model& model = evaluation.model();
  MassSums sums;
  std::map<std::pair<std::size_t, const Assignment*>, std::size_t> index_of;
  for (const auto& [measured, substance, row] : weigh_instances(request, evaluation)) {
    const Instance& instance = model.instances[measured.instance];
    const auto [entry, is_new] = index_of.try_emplace({instance.part, row}, sums.parts.size());
    if (is_new) {
      sums.parts.push_back({{model.parts[instance.part].name, substance}});
      sums.bodies.push_back(geometry_of(model.parts[instance.part], request));
    }
    sums.bodies[entry->second].uses.push_back({instance.placement, measured.box});
    PartSum& part = sums.parts[entry->second];
    ++part.count;
    part.sum.add(measured, substance.density);
    sums.total.add(measured, substance.density);
  }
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
  MassSums sums = is_composite ? weigh_composite(request, evaluation) : weigh_model(request, evaluation);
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
  Value value = mass_fields()(result);
  outer_surface_fields().set(outer_surface_of(result, request.outer_area, evaluation.tolerance), value);
  evaluation.results.add({"mass", request.name, listed(request.parts)}, std::move(value), std::move(result));
}

}  // namespace guldin
