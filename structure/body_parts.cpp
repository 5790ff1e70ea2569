#include "structure/body_parts.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "core/text.hpp"
#include "structure/solids/part_solids.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/ignored_parts.hpp"
#include "study/parts/part_material.hpp"
#include "study/parts/parts.hpp"
#include "study/parts/weighing.hpp"

namespace guldin {
namespace {

bool has_weights(const Gravity& gravity) { return gravity.acts && gravity.in(false) != Vec3{}; }

// The parts' names in quotes, each once.
std::vector<std::string> names_of(const Model& model, std::span<const std::size_t> instances) {
  std::vector<std::string> names;
  for (const std::size_t instance : instances) {
    const std::string name = "'" + model.parts[model.instances[instance].part].name + "'";
    if (std::ranges::count(names, name) == 0) names.push_back(name);
  }
  return names;
}

// By instance. If no part has a density, a stated total mass is shared by volume.
std::vector<std::optional<double>> densities_of(const BodyRequest& body, std::span<const WeighedInstance> weighed,
                                                bool is_accelerated, Evaluation& evaluation,
                                                UnknownWeights unknown_weights) {
  const std::optional<double> total = body.self_weight.mass ? body.self_weight.mass : body.self_weight.weight;
  const bool by_volume =
      total && std::ranges::none_of(weighed, [](const WeighedInstance& one) { return one.substance.density > 0; });
  std::vector<std::optional<double>> densities;
  std::vector<std::size_t> unknown;
  for (const WeighedInstance& one : weighed) {
    densities.push_back(by_volume ? one.substance.density.value_or(1) : one.substance.density);
    if (!densities.back()) unknown.push_back(one.measured.instance);
  }
  if (unknown_weights == UnknownWeights::left_out) return densities;
  if (unknown.empty() || total == 0 || (!has_weights(evaluation.study.gravity) && !is_accelerated)) return densities;
  const std::vector<std::string> names = names_of(evaluation.model(), unknown);
  throw Refusal("no-density",
                fmt::format("no density is known for {0}, so the body's {2} is unknown. Give the body a 'material' "
                            "or a 'density', or each part its own with materials = {{ {1} = {{ mass = … }} }}; "
                            "mass = 0 there, or ignore = [{1}] above the first table, leaves a part out on purpose",
                            listed(names), names.front(), is_accelerated ? "mass" : "weight"));
}

// A stated total is shared as the densities are, so one that is unknown leaves every share unknown.
void scale_to_total(double total, BodyGeometry& body) {
  const bool can_share = body.mass.amount > 0 && std::ranges::count(body.densities, std::optional<double>{}) == 0;
  const double factor = can_share ? total / body.mass.amount : 0;
  for (std::optional<double>& density : body.densities)
    density = can_share || total == 0 ? std::optional(factor * density.value_or(0)) : std::nullopt;
  body.mass = body.mass.weighted(factor);
}

// The part's assigned material, or else the body's. If the study gives only a density, the one in the model's file.
std::optional<Material> material_of(const Part& part, const Assignment* row, const BodyParts& parts) {
  const std::optional<Material>& stated = row != nullptr && row->material ? row->material : parts.material;
  return stated && (!stated->name.empty() || stated->e || stated->yield || stated->expansion) ? stated
                                                                                              : own_material(part);
}

// Bodies often share one table of materials.
void refuse_undrawn_left_out(const StructureRequest& request) {
  std::map<std::string, int> counts;
  for (const BodyRequest& body : request.bodies) {
    if (!body.parts) continue;
    for (const Assignment& row : body.parts->assignments) {
      if (!row.drawn) counts[row.part] += is_among(row, body.parts->names) ? 1 : 0;
    }
  }
  for (const auto& [name, count] : counts) {
    if (count > 0) continue;
    throw Refusal("part-left-out",
                  fmt::format("no body has '{}', which is not drawn, so its weight would be missing. Add it to a "
                              "body's 'part'",
                              name),
                  request.place);
  }
}

}  // namespace

Vec3 without_round_off(Vec3 vector, double scale) {
  for (int i = 0; i < 3; ++i) vector[i] = std::abs(vector[i]) <= 1e-11 * scale ? 0 : vector[i];
  return vector;
}

std::optional<double> stated_mass(const SelfWeight& stated, const Vec3& gravity) {
  return stated.weight && gravity != Vec3{} ? *stated.weight / norm(gravity) : stated.mass;
}

std::vector<std::size_t> counted_instances(const BodyParts& parts, Evaluation& evaluation) {
  const Model& model = evaluation.model();
  std::vector<std::size_t> instances = without_ignored(
      model, instances_named(model, drawn_parts(parts.names, parts.assignments)), evaluation.study.ignore);
  if (instances.empty()) throw Refusal("no-solid", "'ignore' leaves out all of its parts");
  return instances;
}

BodyGeometry modelled_body(BodyRequest& body, const BodyParts& parts, bool is_accelerated, Evaluation& evaluation,
                           UnknownWeights unknown_weights) {
  const Model& model = evaluation.model();
  WeighingRequest weighing;
  weighing.parts = parts.names;
  weighing.assignments = parts.assignments;
  if (parts.material && parts.material->density) weighing.material = parts.material;
  std::vector<WeighedInstance> weighed = weigh_instances(weighing, evaluation);
  // Where two solids overlap, a slice counts the later one. Those without mass go first, so that it agrees with the
  // weighing.
  std::stable_partition(weighed.begin(), weighed.end(),
                        [](const WeighedInstance& one) { return one.substance.density == 0; });
  const std::vector<std::optional<double>> densities =
      densities_of(body, weighed, is_accelerated, evaluation, unknown_weights);

  BodyGeometry modelled;
  std::vector<Moments> masses;
  for (const WeighedInstance& one : weighed) {
    const Instance& instance = model.instances[one.measured.instance];
    const Part& part = model.parts[instance.part];
    const Moments even = one.measured.volume.weighted(densities[masses.size()].value_or(0));
    masses.push_back(one.stated.value_or(even));
    modelled.data_sheets.push_back(one.stated ? std::optional<BodyGeometry::DataSheet>({even, *one.stated})
                                              : std::nullopt);
    modelled.instances.push_back(one.measured.instance);
    modelled.materials.push_back(material_of(part, one.row, parts));
    modelled.only_mass.push_back(one.row != nullptr && one.row->mass.value_or(0) != 0 && !one.row->material);
    modelled.parts.push_back({part.solids(), part.mesh(), instance.placement, one.measured.box});
    modelled.box.add(one.measured.box);
  }
  for (const Assignment& row : parts.assignments) {
    if (row.has_data_sheet() && (body.self_weight.mass || body.self_weight.weight)) {
      throw Refusal("bad-value", fmt::format("a stated total would scale the data sheet of '{}'; give the other parts "
                                             "their materials or masses instead",
                                             row.part));
    }
    if (row.drawn || !is_among(row, parts.names)) continue;
    masses.push_back(undrawn_mass(row));
    modelled.undrawn.push_back(row.part);
  }
  body.box = modelled.box;
  const Moments mass = sum(masses);
  body.centre = without_round_off(mass.centroid, norm(body.box.size()));
  const Gravity& gravity = evaluation.study.gravity;
  const Vec3 acceleration = gravity.in(false);
  modelled.densities = densities;
  modelled.mass = mass;
  if (const std::optional<double> stated = stated_mass(body.self_weight, acceleration))
    scale_to_total(*stated, modelled);
  if (!has_weights(gravity) || mass.amount == 0) return modelled;
  modelled.gravity = acceleration;
  if (!body.self_weight.mass && !body.self_weight.weight) body.self_weight.mass = mass.amount;
  for (const std::optional<double>& density : modelled.densities)
    modelled.weights.push_back(density.value_or(0) * acceleration);
  return modelled;
}

Yield yield_of_part(const BodyGeometry& body, std::size_t part, Evaluation& evaluation) {
  const Model& model = evaluation.model();
  const std::size_t instance = body.instances[part];
  const Material material = body.materials[part].value_or(Material{});
  const auto solids = kept_solids(evaluation.inputs, model);
  Yield yield = yield_of(material, material.yield_steps.empty() ? 0 : solids->thickness(instance));
  if (!yield.stress && material.name.empty())
    yield.why_unknown = fmt::format("'{}' has no material", model.parts[model.instances[instance].part].name);
  return yield;
}

void require_drawn(const BodyGeometry& body) {
  if (body.undrawn.empty()) return;
  throw Refusal("not-drawn",
                fmt::format("'{}' is not drawn, so it is unknown where the body carries it; for stresses, make it a "
                            "[load] with that 'mass' on a 'face' or 'at' a point",
                            body.undrawn.front()));
}

void require_expansion(const BodyGeometry& body, const Model& model) {
  std::vector<std::size_t> lacking;
  for (std::size_t i = 0; i < body.instances.size(); ++i) {
    if (!body.only_mass[i] && !body.materials[i].value_or(Material{}).expansion) lacking.push_back(body.instances[i]);
  }
  if (lacking.empty()) return;
  throw Refusal("no-expansion", fmt::format("no thermal expansion is known for {}; give each a built-in material, or a "
                                            "[material] that has an 'expansion'",
                                            listed(names_of(model, lacking))));
}

void refuse_parts_left_out(const StructureRequest& request, std::span<const std::optional<std::size_t>> owners,
                           Evaluation& evaluation) {
  const Model& model = evaluation.model();
  std::vector<std::size_t> left_out = without_ignored(model, instances_named(model, {}), evaluation.study.ignore);
  const auto acts_on_all = [](const LoadRequest& load) { return load.body_force && !load.on; };
  if (!has_weights(evaluation.study.gravity) && std::ranges::none_of(request.loads, acts_on_all)) return;
  std::erase_if(left_out, [&](std::size_t i) {
    const Part& part = model.parts[model.instances[i].part];
    return owners[i] || (part.solids().empty() && !part.mesh() && part.opening.empty());
  });
  const BodyRequest* first = nullptr;
  for (const BodyRequest& body : request.bodies) {
    if (!body.parts) continue;
    if (first == nullptr) first = &body;
    const std::vector<AssignedRow> rows = assign_rows(model, body.parts->assignments);
    std::erase_if(left_out,
                  [&](std::size_t i) { return rows[i].assignment != nullptr && rows[i].assignment->mass == 0; });
  }
  refuse_undrawn_left_out(request);
  if (left_out.empty() || first == nullptr) return;
  const std::vector<std::string> names = names_of(model, left_out);
  throw Refusal("part-left-out",
                fmt::format("no body has {}, whose weight would be missing. Add each to a body's 'part', or leave it "
                            "out on purpose with ignore = [{}] above the first table",
                            listed(names), names.front()),
                first->place);
}

}  // namespace guldin
