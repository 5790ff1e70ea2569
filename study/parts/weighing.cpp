#include "study/parts/weighing.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/text.hpp"
#include "geometry/kernel/closed_faces.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/ignored_parts.hpp"
#include "study/parts/parts.hpp"
#include "study/parts/warnings.hpp"

namespace guldin {
namespace {

// The mass of a node of the tree, which its instances share by volume.
struct KnownMass {
  std::size_t node = 0;
  double mass = 0;
};

// For each instance: from its row of the table, or else, unless the request gives a density, from the model.
std::vector<std::optional<KnownMass>> known_masses(const Model& model, const std::vector<AssignedRow>& rows,
                                                   const WeighingRequest& request) {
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

// A known mass overrides this once the volume is measured.
Substance substance_of(const Part& part, const Assignment* row, const WeighingRequest& request) {
  if (row != nullptr) return substance_of(row->material.value_or(Material{}), DensitySource::table);
  if (request.material) return substance_of(*request.material, DensitySource::given);
  return {part.density, part.material, part.density ? DensitySource::file : DensitySource::none};
}

// What the request and the model state about each instance, before it is measured.
struct StatedMasses {
  const Model& model;
  const WeighingRequest& request;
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
void check_left_out(const StatedMasses& stated, std::span<const std::size_t> chosen, Warnings& warnings) {
  const Model& model = stated.model;
  std::vector<bool> holds_solid(model.tree.size());
  for (const Instance& instance : model.instances) {
    const Part& part = model.parts[instance.part];
    holds_solid[instance.node] = !part.solids().empty() || part.mesh() || (part.sheets() && stated.request.thickness);
  }
  for (std::size_t node = model.tree.size(); node-- > 0;) {
    if (const auto parent = model.tree[node].parent; parent && holds_solid[node]) holds_solid[*parent] = true;
  }
  std::set<std::size_t> checked;
  std::vector<std::string> names;
  for (const std::size_t i : chosen) {
    const Instance& instance = model.instances[i];
    const Part& part = model.parts[instance.part];
    if (stated.is_massless(i)) continue;
    if (const std::optional<KnownMass>& shared = stated.known[i]) {
      if (holds_solid[shared->node]) continue;
      throw Refusal("no-solid",
                    fmt::format("'{}' has a known mass but no solid to carry it; for a sheet, give a thickness",
                                model.tree[shared->node].product));
    }
    if (!part.sheets() || stated.request.thickness || !checked.insert(instance.part).second) continue;
    if (!holds_solid[instance.node] || has_closed_shell(part.sheets())) names.push_back("'" + part.name + "'");
  }
  if (names.empty()) return;
  warnings.add(warning::kSheetLeftOut,
               fmt::format("the surface bodies of {} are not weighed; make them solids, give a "
                           "thickness, or leave them out on purpose with 'ignore' or a mass of 0",
                           listed(names)));
}

// In the model's order. Massless instances are measured first, since an overlap counts for the later solid.
std::vector<MeasuredInstance> measure_chosen(const StatedMasses& stated, const std::vector<std::size_t>& chosen,
                                             Evaluation& evaluation) {
  std::vector<std::size_t> order =
      without_ignored(stated.model, instances_to_measure(chosen, stated.known), evaluation.study.ignore);
  std::stable_partition(order.begin(), order.end(), [&](std::size_t i) { return stated.is_massless(i); });
  std::vector<MeasuredInstance> measured =
      measure_instances(stated.model, order, {evaluation.tolerance, stated.request.thickness},
                        evaluation.results.warnings, evaluation.progress);
  std::ranges::sort(measured, {}, &MeasuredInstance::instance);
  return measured;
}

// The inverse of inertia_tensor().
Mat3 second_moments(const Mat3& tensor) { return trace(tensor) / 2 * Mat3::identity() - tensor; }

// What the data sheet leaves out is taken from `even`, the mass spread evenly over the shape.
Moments stated_mass(const Assignment& row, const Placement& frame, const Moments& even) {
  const Moments given =
      Moments{even.amount, row.centre.value_or(Vec3{}), second_moments(row.tensor.value_or(Mat3{})), {}}.placed(frame,
                                                                                                                0);
  return {even.amount,
          row.centre ? given.centroid : even.centroid,
          row.tensor ? given.second : even.second,
          {0, row.centre ? 0 : even.uncertainty.centroid, row.tensor ? 0 : even.uncertainty.second}};
}

void apply_data_sheets(const StatedMasses& stated, std::vector<WeighedInstance>& weighed, Warnings& warnings) {
  std::map<std::size_t, std::vector<WeighedInstance*>> by_node;
  for (WeighedInstance& one : weighed) {
    if (one.row != nullptr && one.row->has_data_sheet())
      by_node[stated.rows[one.measured.instance].node].push_back(&one);
  }
  for (const auto& [node, instances] : by_node) {
    const Assignment& row = *instances.front()->row;
    std::vector<Moments> masses;
    Box3 box;
    for (const WeighedInstance* one : instances) {
      masses.push_back(one->mass().value_or(Moments{}));
      box.add(one->measured.box);
    }
    const Moments even = sum(masses);
    if (even.amount < (1 - 1e-9) * row.mass.value_or(0)) {
      throw Refusal("bad-value",
                    fmt::format("the centre and the inertia of '{}' hold only for all of it, and only some of its "
                                "parts are chosen",
                                row.part),
                    row.place);
    }
    const Moments whole = stated_mass(row, stated.model.tree[node].placement, even);
    for (std::size_t i = 0; i < masses.size(); ++i)
      instances[i]->stated = whole.weighted(masses[i].amount / even.amount);
    const double size = norm(box.size());
    box.add(whole.centroid);
    if (norm(box.size()) <= (1 + 1e-3) * size) continue;
    warnings.add(warning::kCentreOutside,
                 fmt::format("the 'center' of '{}' lies outside that part; it counts from the part's own origin, "
                             "which may not be the model's",
                             row.part));
  }
}

}  // namespace

std::optional<Moments> WeighedInstance::mass() const {
  if (stated || !substance.density) return stated;
  return measured.volume.weighted(*substance.density);
}

bool is_among(const Assignment& undrawn, std::span<const std::string> parts) {
  const auto names_it = [&](const std::string& name) { return folded(name) == folded(undrawn.part); };
  return parts.empty() || std::ranges::any_of(parts, names_it);
}

std::vector<std::string> drawn_parts(std::span<const std::string> parts, std::span<const Assignment> assignments) {
  std::vector<std::string> drawn(parts.begin(), parts.end());
  for (const Assignment& row : assignments) {
    if (!row.drawn) std::erase_if(drawn, [&](const std::string& name) { return is_among(row, {&name, 1}); });
  }
  if (drawn.empty() && !parts.empty()) throw Refusal("no-solid", "none of its parts is drawn");
  return drawn;
}

Moments undrawn_mass(const Assignment& row) { return stated_mass(row, {}, {row.mass.value_or(0), {}, {}, {}}); }

std::vector<WeighedInstance> weigh_instances(const WeighingRequest& request, Evaluation& evaluation) {
  const Model& model = evaluation.model();
  Warnings& warnings = evaluation.results.warnings;
  const std::vector<IgnoredPart>& ignore = evaluation.study.ignore;
  const std::vector<std::size_t> chosen =
      without_ignored(model, instances_named(model, drawn_parts(request.parts, request.assignments)), ignore);
  if (chosen.empty() && !ignore.empty()) throw Refusal("no-solid", "all of its parts are in the study's 'ignore'");
  StatedMasses stated{model, request, assign_rows(model, request.assignments), {}};
  stated.known = known_masses(model, stated.rows, request);
  const std::vector<std::optional<KnownMass>>& known = stated.known;
  const std::vector<MeasuredInstance> measured = measure_chosen(stated, chosen, evaluation);
  check_left_out(stated, chosen, warnings);
  std::map<std::size_t, double> volume_below;
  for (const MeasuredInstance& one : measured) {
    if (const std::optional<KnownMass>& shared = known[one.instance]) volume_below[shared->node] += one.volume.amount;
  }
  std::vector<WeighedInstance> weighed;
  DensityCheck densities;
  for (const MeasuredInstance& one : measured) {
    if (!std::binary_search(chosen.begin(), chosen.end(), one.instance)) continue;
    const Part& part = model.parts[model.instances[one.instance].part];
    Substance substance = stated.substance(one.instance);
    if (const std::optional<KnownMass>& shared = known[one.instance]) {
      substance = {shared->mass / volume_below[shared->node], substance.material, DensitySource::known_mass};
    }
    densities.add(part.name, substance);
    weighed.push_back({one, std::move(substance), stated.rows[one.instance].assignment});
  }
  densities.warn(warnings);
  apply_data_sheets(stated, weighed, warnings);
  if (weighed.empty()) throw Refusal("no-solid", "there is no solid to weigh; for a sheet model, give --thickness");
  if (chosen.size() == model.instances.size() && !request.thickness) evaluation.whole = whole_of(model, measured);
  return weighed;
}

}  // namespace guldin
