#include <algorithm>
#include <map>
#include <set>

#include "core/text.hpp"
#include "study/answers.hpp"
#include "study/ignored_parts.hpp"
#include "study/illustrations.hpp"
#include "study/parts.hpp"
#include "study/weighing.hpp"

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
  const std::vector<AssignedRow> rows = assign_rows(model, request.assignments);
  const std::vector<std::optional<KnownMass>> known = known_masses(model, rows, request);
  const std::vector<MeasuredInstance> measured =
      measure_instances(model, without_ignored(model, instances_to_measure(chosen, known), ignore),
                        {evaluation.tolerance, request.thickness}, warnings, evaluation.progress);
  std::map<std::size_t, double> volume_below;
  for (const MeasuredInstance& one : measured) {
    if (const std::optional<KnownMass>& shared = known[one.instance]) volume_below[shared->node] += one.volume.amount;
  }
  std::vector<WeighedInstance> weighed;
  DensityCheck densities;
  for (const MeasuredInstance& one : measured) {
    if (!std::binary_search(chosen.begin(), chosen.end(), one.instance)) continue;
    const Part& part = model.parts[model.instances[one.instance].part];
    const Assignment* row = rows[one.instance].assignment;
    Substance substance = substance_of(part, row, request);
    if (const std::optional<KnownMass>& shared = known[one.instance]) {
      substance = {shared->mass / volume_below[shared->node], substance.material, "known-mass"};
    }
    densities.add(part.name, substance);
    weighed.push_back({one, std::move(substance), row});
  }
  densities.warn(warnings);
  if (weighed.empty()) throw Refusal("no-solid", "there is no solid to weigh; for a sheet model, give --thickness");
  if (chosen.size() == model.instances.size() && !request.thickness) evaluation.whole = whole_of(model, measured);
  return weighed;
}

void answer(const MassRequest& request, Evaluation& evaluation) {
  if (!request.composite.empty()) {
    evaluation.results.add({"mass", request.name, ""}, weigh_composite(request, evaluation));
    return;
  }
  const Model& model = evaluation.model();
  std::vector<ShownBody>& bodies = illustrations_in(evaluation.results).masses[request.name];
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
