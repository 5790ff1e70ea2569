#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <set>

#include "core/text.hpp"
#include "study/answers.hpp"
#include "study/parts.hpp"

namespace guldin {
namespace {

constexpr double kAssumedDensity = 1000 / 1e9;

struct Substance {
  double density = 0;
  std::string material;
  std::string source;  // "table", "known-mass", "given", "file" or "assumed"
};

// Instances that are added up.
struct Heap {
  std::vector<Moments> volumes;
  std::vector<Moments> masses;
  double area = 0;
  double area_uncertainty = 0;
  Box3 box;
  std::size_t solids = 0;

  void add(const MeasuredInstance& instance, double density) {
    volumes.push_back(instance.volume);
    masses.push_back(instance.volume.weighted(density));
    area += instance.area;
    area_uncertainty += instance.area_uncertainty;
    box.add(instance.box);
    solids += instance.solids;
  }
};

// The instances of one product that are of one substance.
struct Group {
  std::string name;
  Substance substance;
  Heap heap;
};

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
  if (const std::optional<Material>& given = request.material) {
    if (!given->density) throw Refusal("no-density", fmt::format("the material '{}' has no density", given->name));
    return {*given->density, given->name, "given"};
  }
  if (part.density) return {*part.density, part.material, "file"};
  return {kAssumedDensity, "", "assumed"};
}

void warn_of_densities(const std::vector<Group>& groups, Warnings& warnings) {
  constexpr double kOsmium = 22600 / 1e9;
  constexpr double kLightestFoam = 10 / 1e9;
  std::vector<std::string> assumed;
  for (const Group& group : groups) {
    const auto& [density, material, source] = group.substance;
    if (source == "assumed") assumed.push_back("'" + group.name + "'");
    if (density > kOsmium || (density > 0 && density < kLightestFoam)) {
      warnings.add("density-implausible",
                   fmt::format("a density of {:.4g} kg/m³{} is unlikely for a solid; check the units", density * 1e9,
                               source == "given" ? "" : ", in '" + group.name + "',"));
    }
  }
  if (assumed.empty()) return;
  warnings.add("density-assumed",
               fmt::format("no density is known{}, so 1000 kg/m³ is assumed; give --material, --density or --materials",
                           assumed.size() == groups.size() ? "" : " for " + listed(assumed)));
}

Value rows_value(const std::array<Vec3, 3>& rows, const Dimension& dimension) {
  return Value::List{Value::vector(rows[0], dimension), Value::vector(rows[1], dimension),
                     Value::vector(rows[2], dimension)};
}

// Adds the heap's figures to `value`. Without mass there is no centre, and what depends on it is null.
void describe_heap(const Heap& heap, const Vec3& about, Value& value) {
  const Moments volume = sum(heap.volumes);
  const bool weightless =
      std::all_of(heap.masses.begin(), heap.masses.end(), [](const Moments& m) { return m.amount == 0; });
  const Moments mass = weightless ? Moments{} : sum(heap.masses);
  const Vec3 c = weightless ? std::numeric_limits<double>::quiet_NaN() * Vec3{} : mass.centroid;
  const Mat3 tensor = inertia_tensor(mass.second);
  const Mat3 second_o = mass.second_about(about);
  const Mat3 tensor_o = inertia_tensor(second_o);
  const auto [principal, axes] = principal_inertia(tensor);
  const auto gyration = [&](int i) { return std::sqrt(tensor[i][i] / mass.amount); };
  const auto set = [&value](Numbers numbers) { set_quantities(value, "mass", numbers); };

  set({{"mass", mass.amount}, {"volume", volume.amount}, {"surface_area", heap.area}});
  set({{"density", mass.amount / volume.amount}, {"cx", c.x}, {"cy", c.y}, {"cz", c.z}});
  set({{"ixx", tensor[0][0]}, {"iyy", tensor[1][1]}, {"izz", tensor[2][2]}});
  set({{"ixy", mass.second[0][1]}, {"ixz", mass.second[0][2]}, {"iyz", mass.second[1][2]}});
  value["tensor"] = rows_value(tensor.rows, kMassMoment);
  set({{"rx", gyration(0)}, {"ry", gyration(1)}, {"rz", gyration(2)}});
  set({{"i1", principal[0]}, {"i2", principal[1]}, {"i3", principal[2]}});
  value["axes"] = weightless ? Value() : rows_value(axes, kNumber);
  set({{"ixx_o", tensor_o[0][0]}, {"iyy_o", tensor_o[1][1]}, {"izz_o", tensor_o[2][2]}});
  set({{"ixy_o", second_o[0][1]}, {"ixz_o", second_o[0][2]}, {"iyz_o", second_o[1][2]}});
  value["solids"] = Value::count(heap.solids);
  value["box"] = box_value(heap.box);

  // A moment is the sum of two second moments. By Gershgorin, a principal one moves by at most a row's errors.
  const double entry = mass.uncertainty.second;
  value["error"] = error_value({{"volume", volume.uncertainty.amount / volume.amount},
                                {"surface_area", heap.area_uncertainty / heap.area},
                                {"mass", mass.uncertainty.amount / mass.amount},
                                {"centroid", mass.uncertainty.centroid / norm(heap.box.size())},
                                {"ixx", 2 * entry / tensor[0][0]},
                                {"iyy", 2 * entry / tensor[1][1]},
                                {"izz", 2 * entry / tensor[2][2]},
                                {"ixy", entry / principal[0]},
                                {"ixz", entry / principal[0]},
                                {"iyz", entry / principal[0]},
                                {"i1", 4 * entry / principal[0]},
                                {"i2", 4 * entry / principal[1]},
                                {"i3", 4 * entry / principal[2]}});
}

Value part_value(const Group& group, const Vec3& about, double total_mass) {
  Value value;
  value["name"] = group.name;
  value["count"] = Value::count(group.heap.masses.size());
  value["material"] = group.substance.material.empty() ? Value() : Value(group.substance.material);
  value["density_source"] = group.substance.source;
  describe_heap(group.heap, about, value);
  value["share"] = Quantity{value.number("mass") / total_mass, kNumber};
  return value;
}

void add_marks(const Heap& heap, std::vector<Mark>& marks) {
  const Moments mass = sum(heap.masses);
  const PrincipalInertia principal = principal_inertia(inertia_tensor(mass.second));
  marks.push_back({Mark::Kind::point, "C", mass.centroid});
  for (std::size_t i = 0; i < 3; ++i) {
    marks.push_back(
        {Mark::Kind::axis, std::to_string(i + 1), mass.centroid, principal.axes[i], 0.6 * norm(heap.box.size())});
  }
}

}  // namespace

void answer(const MassRequest& request, Evaluation& evaluation) {
  const Model& model = evaluation.model();
  Results& results = evaluation.results;
  const std::vector<std::size_t> chosen = instances_named(model, request.parts);
  const std::vector<AssignedRow> rows = assign_rows(model, request.assignments, results.warnings);
  const std::vector<MeasuredInstance> measured =
      measure_instances(model, instances_to_measure(chosen, rows), {evaluation.tolerance, request.thickness},
                        results.warnings, evaluation.progress);
  std::map<std::size_t, double> volume_below;
  for (const MeasuredInstance& one : measured) {
    if (has_known_mass(rows[one.instance])) volume_below[rows[one.instance].node] += one.volume.amount;
  }

  Heap total;
  std::vector<Group> groups;
  std::map<std::pair<std::size_t, const Assignment*>, std::size_t> group_of;
  for (const MeasuredInstance& one : measured) {
    if (!std::binary_search(chosen.begin(), chosen.end(), one.instance)) continue;
    const std::size_t part = model.instances[one.instance].part;
    const AssignedRow& row = rows[one.instance];
    const Substance substance = substance_of(model.parts[part], row.assignment, volume_below[row.node], request);
    const auto [entry, is_new] = group_of.try_emplace({part, row.assignment}, groups.size());
    if (is_new) groups.push_back({model.parts[part].name, substance, {}});
    groups[entry->second].heap.add(one, substance.density);
    total.add(one, substance.density);
  }
  if (groups.empty()) throw Refusal("no-solid", "there is no solid to weigh; for a sheet model, give --thickness");
  warn_of_densities(groups, results.warnings);
  if (chosen.size() == model.instances.size() && !request.thickness) evaluation.whole = whole_of(model, measured);

  Value value;
  describe_heap(total, request.about, value);
  const double mass = value.number("mass");
  if (!(mass > 0)) throw Refusal("no-mass", "the parts have no mass, and so no centre");
  value["about"] = Value::vector(request.about, kLength);
  Value::List parts;
  for (const Group& group : groups) parts.push_back(part_value(group, request.about, mass));
  value["parts"] = std::move(parts);
  warn_if_inexact(value, evaluation);
  add_marks(total, results.marks);
  results.add({"mass", request.name, listed(request.parts)}, std::move(value));
}

}  // namespace guldin
