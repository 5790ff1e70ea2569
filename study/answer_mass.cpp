#include <algorithm>
#include <map>
#include <set>

#include "core/text.hpp"
#include "study/answers.hpp"
#include "study/illustrations.hpp"
#include "study/parts.hpp"
#include "study/weighing.hpp"

namespace guldin {
namespace {

bool has_known_mass(const AssignedRow& row) { return row.assignment != nullptr && row.assignment->mass; }

// The chosen instances, and those with which they share a known mass.
std::vector<std::size_t> instances_to_measure(const std::vector<std::size_t>& chosen,
                                              const std::vector<AssignedRow>& rows) {
  std::set<std::size_t> weighed_nodes;
  for (const std::size_t i : chosen) {
    if (has_known_mass(rows[i])) weighed_nodes.insert(rows[i].node);
  }
  std::vector<std::size_t> needed;
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const bool shares = has_known_mass(rows[i]) && weighed_nodes.contains(rows[i].node);
    if (shares || std::binary_search(chosen.begin(), chosen.end(), i)) needed.push_back(i);
  }
  return needed;
}

// A known mass is spread evenly over `weighed_volume`.
Substance substance_of(const Part& part, const Assignment* row, double weighed_volume, const MassRequest& request) {
  if (row != nullptr) {
    const Material material = row->material.value_or(Material{});
    if (row->mass) return {*row->mass / weighed_volume, material.name, "known-mass"};
    return {material.density.value_or(0), material.name, "table"};
  }
  if (request.material) return given_substance(*request.material);
  if (part.density) return {*part.density, part.material, "file"};
  return {kAssumedDensity, "", "assumed"};
}

ShownBody shown_body(const Part& part, const MassRequest& request) {
  ShownBody body{part.solids, part.mesh};
  if (request.thickness && part.sheets) body.shapes.push_back(part.sheets);
  return body;
}

}  // namespace

std::vector<WeighedInstance> weigh_instances(const Model& model, const MassRequest& request, Evaluation& evaluation) {
  Warnings& warnings = evaluation.results.warnings;
  const std::vector<std::size_t> chosen = instances_named(model, request.parts);
  const std::vector<AssignedRow> rows = assign_rows(model, request.assignments, warnings);
  const std::vector<MeasuredInstance> measured =
      measure_instances(model, instances_to_measure(chosen, rows), {evaluation.tolerance, request.thickness}, warnings,
                        evaluation.progress);
  std::map<std::size_t, double> volume_below;
  for (const MeasuredInstance& one : measured) {
    if (has_known_mass(rows[one.instance])) volume_below[rows[one.instance].node] += one.volume.amount;
  }
  std::vector<WeighedInstance> weighed;
  for (const MeasuredInstance& one : measured) {
    if (!std::binary_search(chosen.begin(), chosen.end(), one.instance)) continue;
    const Part& part = model.parts[model.instances[one.instance].part];
    const AssignedRow& row = rows[one.instance];
    weighed.push_back({one, substance_of(part, row.assignment, volume_below[row.node], request), row.assignment});
  }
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
  Value value = describe_mass(total, groups, request.about, evaluation);
  if (request.thickness) value["thickness"] = Quantity{*request.thickness, kLength};
  evaluation.results.add({"mass", request.name, listed(request.parts)}, std::move(value));
}

}  // namespace guldin
