#include <algorithm>

#include "geometry/carve.hpp"
#include "study/composite_mass.hpp"
#include "study/illustrations.hpp"
#include "study/weighing.hpp"

namespace guldin {
namespace {

// The volume and the mass of each unit of a lump's extent.
struct Weight {
  double volume = 1;
  std::optional<double> mass;  // unset without a density
};

// The lists run in step: one entry for each part or hole, and in `weights` one for each of its lumps.
struct Composite {
  std::vector<Component> components;
  std::vector<std::vector<Weight>> weights;
  std::vector<Group> groups;
  DensityCheck densities;
};

void add_extent(Heap& heap, const Moments& extent, const Weight& weight) {
  if (weight.volume > 0) heap.volumes.push_back(extent.weighted(weight.volume));
  (weight.mass ? heap.masses : heap.unweighed).push_back(extent.weighted(weight.mass.value_or(weight.volume)));
}

void add_lumps(Heap& heap, const std::vector<Lump>& lumps, const std::vector<Weight>& weights) {
  for (std::size_t i = 0; i < lumps.size(); ++i) {
    const Lump& lump = lumps[i];
    if (lump.extent.amount == 0) continue;
    add_extent(heap, lump.extent, weights[i]);
    heap.area += lump.area;
    heap.area_uncertainty += lump.area_uncertainty;
    heap.box.add(lump.box);
    if (lump.dimension == 3) ++heap.solids;
  }
}

void add_primitive(const MassPart& part, const Primitive& primitive, const MassRequest& request, Composite& composite) {
  const Lump& lump = composite.components.back().lumps.emplace_back(lump_of(primitive));
  Group& group = composite.groups.back();
  group.count = 1;
  if (part.hole) return;
  const double volume = lump.dimension == 3 ? 1 : part.gauge;
  const std::optional<Material>& material = part.material || part.mass ? part.material : request.material;
  const std::string name = material ? material->name : "";
  if (part.mass) {
    const double mass = *part.mass / lump.extent.amount;
    group.substance = {volume > 0 ? mass / volume : 0, name, "known-mass"};
    composite.weights.back().push_back({volume, mass});
  } else {
    group.substance = substance_of(material.value_or(Material{}), "given");
    const std::optional<double> density = group.substance.density;
    composite.weights.back().push_back({volume, density ? std::optional(volume * *density) : std::nullopt});
  }
  composite.densities.add(part.name, group.substance);
}

void add_model_part(const MassPart& part, MassRequest request, Evaluation& evaluation, Composite& composite) {
  const Model& model = evaluation.model();
  request.parts.clear();
  if (!part.part.empty()) request.parts = {part.part};
  if (part.material || part.mass) {
    request.assignments.clear();
    request.material = part.material;
    if (part.mass) request.material = Material{part.material ? part.material->name : ""};
  }
  if (part.mass && !part.part.empty()) request.assignments = {{part.part, part.material, part.mass, part.place}};
  std::vector<WeighedInstance> instances = weigh_instances(model, request, evaluation);
  if (part.mass && part.part.empty()) {
    double volume = 0;
    for (const WeighedInstance& one : instances) volume += one.measured.volume.amount;
    for (WeighedInstance& one : instances) one.substance = {*part.mass / volume, one.substance.material, "known-mass"};
    composite.densities.add(part.name, instances.front().substance);
  }

  Group& group = composite.groups.back();
  group.count = instances.size();
  group.substance = instances.front().substance;
  std::vector<Lump>& lumps = composite.components.back().lumps;
  for (const auto& [measured, substance, row] : instances) {
    if (!substance.density) group.substance.source = substance.source;
    if (substance.material != group.substance.material) group.substance.material.clear();
    const Instance& instance = model.instances[measured.instance];
    if (model.parts[instance.part].mesh || (request.thickness && model.parts[instance.part].sheets)) {
      lumps.push_back({3, measured.volume, measured.area, measured.area_uncertainty, measured.box});
    } else {
      for (const Shape& solid : solids_of(model, instance)) lumps.push_back(lump_of(solid, 3, evaluation.tolerance));
    }
    composite.weights.back().resize(lumps.size(), {1, substance.density});
  }
}

// Each group holds its part as it is before any hole.
Composite assemble(const MassRequest& request, Evaluation& evaluation) {
  Composite composite;
  for (const MassPart& part : request.composite) {
    composite.components.push_back({part.name, part.place, part.hole, {}});
    composite.weights.emplace_back();
    composite.groups.push_back({part.name, {}, {}, 0, part.shape, part.hole});
    try {
      if (part.primitive) {
        add_primitive(part, *part.primitive, request, composite);
      } else {
        add_model_part(part, request, evaluation, composite);
      }
    } catch (const Refusal& refusal) {
      throw refusal.located(part.place);
    }
    if (!part.hole)
      add_lumps(composite.groups.back().heap, composite.components.back().lumps, composite.weights.back());
  }
  return composite;
}

// What the holes have left.
std::vector<ShownBody> shown_bodies(const std::vector<Component>& components) {
  std::vector<ShownBody> bodies;
  for (const Component& component : components) {
    for (const Lump& lump : component.lumps) {
      if (component.hole || lump.extent.amount == 0) continue;
      ShownBody& body = bodies.emplace_back();
      if (lump.shape) {
        body.shapes = {lump.shape};
      } else {
        body.primitive = lump.primitive;
      }
      body.uses = {{{}, lump.box}};
    }
  }
  return bodies;
}

}  // namespace

Value weigh_composite(const MassRequest& request, Evaluation& evaluation) {
  Warnings& warnings = evaluation.results.warnings;
  auto [components, weights, groups, densities] = assemble(request, evaluation);
  densities.warn(warnings);
  for (const Removal& removal : cut_holes(components, evaluation.tolerance)) {
    add_extent(groups[removal.hole].heap, removal.extent.weighted(-1), weights[removal.component][removal.lump]);
  }
  warn_of_overlaps(components, evaluation.tolerance, warnings);

  Heap total;
  for (std::size_t i = 0; i < components.size(); ++i) {
    if (components[i].hole) {
      groups[i].heap.area = std::numeric_limits<double>::quiet_NaN();
      groups[i].heap.box = components[i].lumps.front().box;
    } else {
      add_lumps(total, components[i].lumps, weights[i]);
    }
  }
  if (total.masses.empty() && total.unweighed.empty()) {
    throw Refusal("no-mass", "nothing is left once the holes are cut", request.composite.back().place);
  }
  illustrations_in(evaluation.results).masses[request.name] = shown_bodies(components);
  return describe_mass(total, groups, request, evaluation);
}

}  // namespace guldin
