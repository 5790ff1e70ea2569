#include "analyses/elastic/materials.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "analyses/elastic/warnings.hpp"
#include "core/warnings.hpp"
#include "structure/body_parts.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/part_material.hpp"

namespace guldin {
namespace {

constexpr double kUsualPoisson = 0.3;
constexpr double kAnyModulus = 1e5;
// Beyond it, elements that have only displacements lock.
constexpr double kGreatestPoisson = 0.499;

// Sound runs through diamond at 18 km/s, and through lead at 1.2. Only what is as light as rubber or plastic is slower.
bool is_doubtful(double e, const std::optional<double>& density, const std::optional<double>& yield) {
  constexpr double kStiffest = 1.3e6;
  constexpr double kHeavy = 2.5e-6;
  if (e > kStiffest) return true;
  if (density.value_or(0) == 0) return yield > e / 3;
  const double speed = std::sqrt(e / *density / 1e3);  // m/s
  return speed > 20'000 || (*density > kHeavy && speed < 600) || (yield > e / 3 && yield > 50);
}

}  // namespace

CellMaterials cell_materials(const Seats& seats, Evaluation& evaluation, Warnings& warnings) {
  const Model& model = evaluation.model();
  CellMaterials all;
  std::map<elasticity::Index, std::vector<Material>> by_body;
  for (const MeshedBodies::Cell& cell : seats.meshed()->cells()) {
    const BodyGeometry& body = seats.geometry_of(cell.body);
    const std::size_t part = cell.parts.back();
    const Material& material = by_body[cell.body].emplace_back(body.materials[part].value_or(Material{}));
    const std::string& name = all.parts.emplace_back(model.parts[model.instances[body.instances[part]].part].name);
    const std::string who = material.name.empty() ? fmt::format("part '{}'", name) : fmt::format("'{}'", material.name);
    if (material.poisson > kGreatestPoisson) {
      throw Unsolvable{&warning::kNotSolved,
                       fmt::format("{} is incompressible; give it a 'poisson' of 0.49 at most", who)};
    }
    if (!material.poisson)
      warnings.add(warning::kPoissonAssumed, fmt::format("{} has no 'poisson', so 0.3 is taken", who));
    if (material.e && is_doubtful(*material.e, material.density, material.yield)) {
      warnings.add(
          warning::kModulusDoubtful,
          fmt::format("no solid like {} has a modulus of {:.4g} N/mm²; give 'e' with its unit, such as \"210 GPa\"",
                      who, *material.e));
    }
    all.cells.push_back({cell.body, material.e.value_or(kAnyModulus), material.poisson.value_or(kUsualPoisson)});
    all.expansions.push_back(material.expansion.value_or(0));
    all.lacks_modulus = all.lacks_modulus || !material.e;
    all.is_uniform = all.is_uniform && is_same_material(material, by_body.begin()->second.front());
    all.yields.push_back(material.isotropic ? yield_of_part(body, part, evaluation) : Yield{});
    if (!material.isotropic) {
      warnings.add(
          warning::kNotIsotropic,
          fmt::format("{} is far weaker and softer across its grain than along it, so its stresses are rough and "
                      "it has no safety factor; elastic = false checks it as a beam",
                      who));
    } else if (!all.yields.back().stress) {
      warnings.add(warning::kNoYield,
                   "the safety factor needs a material with a 'yield' for each part: " + all.yields.back().why_unknown);
    }
  }
  for (const auto& [body, materials] : by_body) {
    const auto is_other = [&first = materials.front()](const Material& one) { return !is_same_material(one, first); };
    if (std::ranges::any_of(materials, is_other) &&
        !std::ranges::all_of(materials, [](const Material& one) { return one.e.has_value(); }))
      throw Unsolvable{&warning::kNoStiffness,
                       "a body has several materials, so its stresses need an 'e' for each of them"};
  }
  return all;
}

}  // namespace guldin
