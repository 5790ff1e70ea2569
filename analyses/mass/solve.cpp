#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "analyses/mass/warnings.hpp"
#include "analyses/mass/weighing.hpp"
#include "core/text.hpp"
#include "geometry/kernel/closed_faces.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/ignored_parts.hpp"
#include "study/parts/parts.hpp"

namespace guldin {
namespace {

// The mass of a node of the tree, which its instances share by volume.
struct KnownMass {
  std::size_t node = 0;
  double mass = 0;
};

// For each instance: from its row of the table, or else, unless the request gives a density, from the model.
std::vector<std::optional<KnownMass>> known_masses(const Model& model, const std::vector<AssignedRow>& rows,
                                                   const MassRequest& request) {
  std::vector<std::optional<KnownMass>> known(rows.size());
  for (std::size_t i = 0; i < rows.size(); ++i) {
    if (const Assignment* row = rows[i].assignment; row != nullptr) {
      if (const std::optional<double> mass = row->mass) known[i] = {rows[i].node, *mass};
    } else if (!request.material) {
      for (std::optional<std::size_t> node = model.instances[i].node; node; node = model.tree[*node].parent) {
        if (const std::optional<double> mass = model.tree[*node].mass) known[i] = {*node, *mass};
      }
    }
  }
  return known;
}

// The chosen instances, and those with which they share a known mass.
std::vector<std::size_t> instances_to_measure(const std::vector<std::size_t>& chosen,
                                              const std::vector<std::optional<KnownMass>>& known) {
  std::set<std::size_t> weighed_nodes;
  for (const std::size_t i : chosen) {
    if (const std::optional<KnownMass>& one = known[i]) weighed_nodes.insert(one->node);
  }
  std::vector<std::size_t> needed;
  for (std::size_t i = 0; i < known.size(); ++i) {
    const std::optional<KnownMass>& one = known[i];
    const bool shares = one && weighed_nodes.contains(one->node);
    if (shares || std::binary_search(chosen.begin(), chosen.end(), i)) needed.push_back(i);
  }
  return needed;
}

// But for a known mass.
Substance substance_of(const Part& part, const Assignment* row, const MassRequest& request) {
  if (row != nullptr) return substance_of(row->material.value_or(Material{}), "table");
  if (request.material) return substance_of(*request.material, "given");
  return {part.density, part.material, part.density ? "file" : "none"};
}

// What is known of each instance's matter before it is measured.
struct Sources {
  const Model& model;
  const MassRequest& request;
  std::vector<AssignedRow> rows;
  std::vector<std::optional<KnownMass>> known;

  [[nodiscard]] Substance substance(std::size_t instance) const {
    return substance_of(model.parts[model.instances[instance].part], rows[instance].assignment, request);
  }
  [[nodiscard]] bool is_massless(std::size_t instance) const {
    const std::optional<KnownMass>& shared = known[instance];
    return shared ? shared->mass == 0 : substance(instance).density == 0;
  }
};

// Faces that bound no solid are mostly aids to construction. But a part that has nothing else, or a closed shell,
// may be a body whose mass is then missing. Refuses a known mass that would be lost.
void check_left_out(const Sources& sources, std::span<const std::size_t> chosen, Warnings& warnings) {
  const Model& model = sources.model;
  std::vector<bool> holds_solid(model.tree.size());
  for (const Instance& instance : model.instances) {
    const Part& part = model.parts[instance.part];
    holds_solid[instance.node] = !part.solids.empty() || part.mesh || (part.sheets && sources.request.thickness);
  }
  for (std::size_t node = model.tree.size(); node-- > 0;) {
    if (const auto parent = model.tree[node].parent; parent && holds_solid[node]) holds_solid[*parent] = true;
  }
  std::set<std::size_t> checked;
  std::vector<std::string> names;
  for (const std::size_t i : chosen) {
    const Instance& instance = model.instances[i];
    const Part& part = model.parts[instance.part];
    if (sources.is_massless(i)) continue;
    if (const std::optional<KnownMass>& shared = sources.known[i]) {
      if (holds_solid[shared->node]) continue;
      throw Refusal("no-solid",
                    fmt::format("'{}' has a known mass but no solid to carry it; for a sheet, give a thickness",
                                model.tree[shared->node].product));
    }
    if (!part.sheets || sources.request.thickness || !checked.insert(instance.part).second) continue;
    if (!holds_solid[instance.node] || has_closed_shell(part.sheets)) names.push_back("'" + part.name + "'");
  }
  if (names.empty()) return;
  warnings.add(warning::kSheetLeftOut,
               fmt::format("the surface bodies of {} are not weighed; make them solids, give a "
                           "thickness, or leave them out on purpose with 'ignore' or a mass of 0",
                           listed(names)));
}

// In the model's order. One without mass never takes from another what the two share.
std::vector<MeasuredInstance> measure_for(const Sources& sources, const std::vector<std::size_t>& chosen,
                                          Evaluation& evaluation) {
  std::vector<std::size_t> order =
      without_ignored(sources.model, instances_to_measure(chosen, sources.known), evaluation.study.ignore);
  std::stable_partition(order.begin(), order.end(), [&](std::size_t i) { return sources.is_massless(i); });
  std::vector<MeasuredInstance> measured =
      measure_instances(sources.model, order, {evaluation.tolerance, sources.request.thickness},
                        evaluation.results.warnings, evaluation.progress);
  std::ranges::sort(measured, {}, &MeasuredInstance::instance);
  return measured;
}

ShownBody shown_body(const Part& part, const MassRequest& request) {
  ShownBody body{part.solids, part.mesh};
  if (request.thickness && part.sheets) body.shapes.push_back(part.sheets);
  return body;
}

}  // namespace

std::vector<WeighedInstance> weigh_instances(const Model& model, const MassRequest& request, Evaluation& evaluation) {
  Warnings& warnings = evaluation.results.warnings;
  const std::vector<IgnoredPart>& ignore = evaluation.study.ignore;
  const std::vector<std::size_t> chosen = without_ignored(model, instances_named(model, request.parts), ignore);
  if (chosen.empty() && !ignore.empty()) throw Refusal("no-solid", "all of its parts are in the study's 'ignore'");
  Sources sources{model, request, assign_rows(model, request.assignments), {}};
  sources.known = known_masses(model, sources.rows, request);
  const std::vector<std::optional<KnownMass>>& known = sources.known;
  const std::vector<MeasuredInstance> measured = measure_for(sources, chosen, evaluation);
  check_left_out(sources, chosen, warnings);
  std::map<std::size_t, double> volume_below;
  for (const MeasuredInstance& one : measured) {
    if (const std::optional<KnownMass>& shared = known[one.instance]) volume_below[shared->node] += one.volume.amount;
  }
  std::vector<WeighedInstance> weighed;
  DensityCheck densities;
  for (const MeasuredInstance& one : measured) {
    if (!std::binary_search(chosen.begin(), chosen.end(), one.instance)) continue;
    const Part& part = model.parts[model.instances[one.instance].part];
    Substance substance = sources.substance(one.instance);
    if (const std::optional<KnownMass>& shared = known[one.instance]) {
      substance = {shared->mass / volume_below[shared->node], substance.material, "known-mass"};
    }
    densities.add(part.name, substance);
    weighed.push_back({one, std::move(substance), sources.rows[one.instance].assignment});
  }
  densities.warn(warnings);
  if (weighed.empty()) throw Refusal("no-solid", "there is no solid to weigh; for a sheet model, give --thickness");
  if (chosen.size() == model.instances.size() && !request.thickness) evaluation.whole = whole_of(model, measured);
  return weighed;
}

void solve_mass(const MassRequest& request, Evaluation& evaluation) {
  if (!request.composite.empty()) {
    evaluation.results.add({"mass", request.name, ""}, weigh_composite(request, evaluation));
    return;
  }
  const Model& model = evaluation.model();
  std::vector<ShownBody>& bodies =
      evaluation.results.structs.add(Topic{"mass", request.name, ""}.path(), MassResult{}).bodies;
  Heap total;
  std::vector<Group> groups;
  std::map<std::pair<std::size_t, const Assignment*>, std::size_t> group_of;
  for (const auto& [measured, substance, row] : weigh_instances(model, request, evaluation)) {
    const std::size_t part = model.instances[measured.instance].part;
    const auto [entry, is_new] = group_of.try_emplace({part, row}, groups.size());
    if (is_new) {
      groups.push_back({model.parts[part].name, substance});
      bodies.push_back(shown_body(model.parts[part], request));
    }
    bodies[entry->second].uses.push_back({model.instances[measured.instance].placement, measured.box});
    Group& group = groups[entry->second];
    ++group.count;
    group.heap.add(measured, substance.density);
    total.add(measured, substance.density);
  }
  Value value = describe_mass(total, groups, request, evaluation);
  if (request.thickness) value["thickness"] = Quantity{*request.thickness, kLength};
  evaluation.results.add({"mass", request.name, listed(request.parts)}, std::move(value));
}

}  // namespace guldin
