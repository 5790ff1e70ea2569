#include <algorithm>
#include <map>

#include "analyses/mass/composite_mass.hpp"
#include "analyses/mass/weighing.hpp"
#include "geometry/solids/shapes.hpp"
#include "geometry/solids/solid_mesh.hpp"
#include "study/parts/parts.hpp"
#include "study/parts/solid_union.hpp"

namespace guldin {
namespace {

// The volume and the mass of each unit of a body's extent, and whose it is.
struct Weight {
  double volume = 1;
  std::optional<double> mass;         // unset without a density
  std::optional<std::size_t> part{};  // of the model's assembly
};

// The lists run in step: one entry for each part or hole, and in `weights` one for each of its bodies.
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

void add_bodies(Heap& heap, const std::vector<MeasuredBody>& bodies, const std::vector<Weight>& weights) {
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    const MeasuredBody& body = bodies[i];
    if (body.extent.amount == 0) continue;
    add_extent(heap, body.extent, weights[i]);
    heap.area += body.area;
    heap.area_uncertainty += body.area_uncertainty;
    heap.box.add(body.box);
    if (body.dimension == 3) ++heap.solids;
  }
}

void add_primitive(const MassPart& part, const Primitive& primitive, const MassRequest& request, Composite& composite) {
  const MeasuredBody& body = composite.components.back().bodies.emplace_back(measure_body(primitive));
  Group& group = composite.groups.back();
  group.count = 1;
  if (part.hole) return;
  const double volume = body.dimension == 3 ? 1 : part.gauge;
  const std::optional<Material>& material = part.material || part.mass ? part.material : request.material;
  const std::string name = material ? material->name : "";
  if (part.mass) {
    const double mass = *part.mass / body.extent.amount;
    group.substance = {volume > 0 ? mass / volume : 0, name, DensitySource::known_mass};
    composite.weights.back().push_back({volume, mass});
  } else {
    group.substance = substance_of(material.value_or(Material{}), DensitySource::given);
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
  std::vector<WeighedInstance> instances = weigh_instances(request, evaluation);
  if (part.mass && part.part.empty()) {
    double volume = 0;
    for (const WeighedInstance& one : instances) volume += one.measured.volume.amount;
    for (WeighedInstance& one : instances)
      one.substance = {*part.mass / volume, one.substance.material, DensitySource::known_mass};
    composite.densities.add(part.name, instances.front().substance);
  }

  Group& group = composite.groups.back();
  group.count = instances.size();
  group.substance = instances.front().substance;
  std::vector<MeasuredBody>& bodies = composite.components.back().bodies;
  for (const auto& [measured, substance, row] : instances) {
    if (!substance.density) group.substance.source = substance.source;
    if (substance.material != group.substance.material) group.substance.material.clear();
    const Instance& instance = model.instances[measured.instance];
    if (model.parts[instance.part].mesh() || (request.thickness && model.parts[instance.part].sheets())) {
      MeasuredBody& body =
          bodies.emplace_back(MeasuredBody{3, measured.volume, measured.area, measured.area_uncertainty, measured.box});
      if (const std::shared_ptr<const Mesh>& mesh = model.parts[instance.part].mesh(); mesh && measured.solids > 0) {
        body.mesh = std::make_shared<const Mesh>(placed(*mesh, instance.placement));
      }
    } else {
      for (const Shape& solid : solids_of(model, instance))
        bodies.push_back(measure_body(solid, 3, evaluation.tolerance));
    }
    composite.weights.back().resize(bodies.size(), {1, substance.density, assembly_part(model, measured.instance)});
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
      add_bodies(composite.groups.back().heap, composite.components.back().bodies, composite.weights.back());
  }
  return composite;
}

// One of the bodies of a composite, or what a hole took out of it.
struct Piece {
  std::size_t component = 0;
  const Weight* weight = nullptr;
  MeasuredBody* body = nullptr;
};

// Takes out of each solid what a later one covers, and returns that by the index of its piece. A part without mass
// covers none.
std::map<std::size_t, Moments> remove_overlaps(const std::vector<Piece>& pieces, const Composite& composite,
                                               double tolerance, Warnings& warnings) {
  std::vector<std::size_t> order;
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    const MeasuredBody& body = *pieces[i].body;
    if (body.dimension == 3 && body.extent.amount > 0 && (body.shape || body.primitive || body.mesh))
      order.push_back(i);
  }
  std::stable_partition(order.begin(), order.end(), [&](std::size_t i) { return pieces[i].weight->mass == 0; });
  std::vector<PlacedSolid> solids;
  solids.reserve(order.size());
  for (const std::size_t i : order) solids.push_back({pieces[i].body, {}, pieces[i].body->box, pieces[i].weight->part});
  const auto component_of = [&](std::size_t solid) { return pieces[order[solid]].component; };
  const SolidName name_of = [&](std::size_t solid) {
    return "'" + composite.components[component_of(solid)].name + "'";
  };

  Overlaps overlaps = find_overlaps(solids);
  const std::map<std::size_t, Remainder> remainders = unite(solids, overlaps, name_of, tolerance);
  // Those within one part of the model were told when it was weighed.
  for (std::vector<Overlap>* list : {&overlaps.duplicates, &overlaps.pairs}) {
    std::erase_if(*list, [&](const Overlap& pair) { return component_of(pair.earlier) == component_of(pair.later); });
  }
  warn_of_overlaps(solids, overlaps, name_of, warnings);
  std::map<std::size_t, Moments> lost;
  for (const auto& [solid, remainder] : remainders) {
    MeasuredBody& body = *pieces[order[solid]].body;
    body.extent = remainder.volume;
    body.area = remainder.area;
    body.area_uncertainty = remainder.area_uncertainty;
    if (remainder.lost.amount > 0) lost[order[solid]] = remainder.lost;
  }
  return lost;
}

// By component: what later solids cover of it, with negative amounts.
using Covered = std::map<std::size_t, Heap>;

void add_covered(const std::vector<Piece>& pieces, const std::map<std::size_t, Moments>& lost, Covered& covered) {
  for (const auto& [index, extent] : lost) {
    add_extent(covered[pieces[index].component], extent.weighted(-1), *pieces[index].weight);
  }
}

// Where a hole runs through an overlap it removes the later solid's material only.
void enter_holes(std::vector<Removal> removals, double tolerance, Composite& composite, Covered& covered) {
  std::map<std::size_t, std::vector<Piece>> by_hole;
  for (Removal& one : removals) {
    by_hole[one.hole].push_back({one.component, &composite.weights[one.component][one.body], &one.removed});
  }
  for (const auto& [hole, pieces] : by_hole) {
    Warnings told_of_what_is_left;
    add_covered(pieces, remove_overlaps(pieces, composite, tolerance, told_of_what_is_left), covered);
    Heap& heap = composite.groups[hole].heap;
    for (const Piece& piece : pieces) {
      if (piece.body->extent.amount > 0) add_extent(heap, piece.body->extent.weighted(-1), *piece.weight);
    }
    heap.area = std::numeric_limits<double>::quiet_NaN();
    heap.box = composite.components[hole].bodies.front().box;
  }
}

std::vector<Piece> pieces_of(Composite& composite) {
  std::vector<Piece> pieces;
  for (std::size_t c = 0; c < composite.components.size(); ++c) {
    for (std::size_t i = 0; i < composite.weights[c].size(); ++i) {
      pieces.push_back({c, &composite.weights[c][i], &composite.components[c].bodies[i]});
    }
  }
  return pieces;
}

// They follow the user's entries, so that all add up to the whole.
void add_overlap_entries(Covered covered, std::vector<Group>& groups) {
  for (auto& [component, heap] : covered) {
    heap.area = std::numeric_limits<double>::quiet_NaN();
    heap.box = groups[component].heap.box;
    groups.push_back({"overlap of " + groups[component].name, {}, std::move(heap), 1, "overlap", true});
  }
}

// What the holes have left.
std::vector<ShownBody> shown_bodies(const std::vector<Component>& components) {
  std::vector<ShownBody> bodies;
  for (const Component& component : components) {
    for (const MeasuredBody& body : component.bodies) {
      if (component.hole || body.extent.amount == 0) continue;
      ShownBody& shown = bodies.emplace_back();
      shown.mesh = body.mesh;
      if (body.shape) {
        shown.shapes = {body.shape};
      } else {
        shown.primitive = body.primitive;
      }
      shown.uses = {{{}, body.box}};
    }
  }
  return bodies;
}

}  // namespace

Value weigh_composite(const MassRequest& request, Evaluation& evaluation) {
  Warnings& warnings = evaluation.results.warnings;
  Composite composite = assemble(request, evaluation);
  composite.densities.warn(warnings);
  Covered covered;
  enter_holes(cut_holes(composite.components, evaluation.tolerance), evaluation.tolerance, composite, covered);
  const std::vector<Piece> pieces = pieces_of(composite);
  add_covered(pieces, remove_overlaps(pieces, composite, evaluation.tolerance, warnings), covered);
  add_overlap_entries(std::move(covered), composite.groups);

  Heap total;
  for (std::size_t i = 0; i < composite.components.size(); ++i) {
    if (!composite.components[i].hole) add_bodies(total, composite.components[i].bodies, composite.weights[i]);
  }
  if (total.masses.empty() && total.unweighed.empty()) {
    throw Refusal("no-mass", "nothing is left once the holes are cut", request.composite.back().place);
  }
  evaluation.results.structs.add(Topic{"mass", request.name, ""}.path(),
                                 MassResult{shown_bodies(composite.components)});
  return describe_mass(total, composite.groups, request, evaluation);
}

}  // namespace guldin
