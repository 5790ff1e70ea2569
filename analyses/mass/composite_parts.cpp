#include "analyses/mass/composite_parts.hpp"

#include "analyses/liquid/result.hpp"
#include "analyses/mass/tolerances.hpp"
#include "geometry/solids/shapes.hpp"
#include "geometry/solids/solid_mesh.hpp"
#include "study/evaluate/evaluation.hpp"
#include "study/parts/parts.hpp"

namespace guldin {
namespace {

void add_primitive(const MassPart& part, const Primitive& primitive, const MassRequest& request, Composite& composite) {
  const MeasuredBody& body = composite.components.back().bodies.emplace_back(measure_body(primitive));
  PartSum& entry = composite.entries.back();
  entry.count = 1;
  if (part.hole) return;
  const double volume = body.dimension == 3 ? 1 : part.volume_per_extent;
  const std::optional<Material>& material = part.material || part.mass ? part.material : request.material;
  const std::string name = material ? material->name : "";
  if (part.mass) {
    const double mass = *part.mass / body.extent.amount;
    entry.substance = {volume > 0 ? mass / volume : 0, name, DensitySource::known_mass};
    composite.per_extent.back().push_back({volume, mass});
  } else {
    entry.substance = substance_of(material.value_or(Material{}), DensitySource::given);
    const std::optional<double> density = entry.substance.density;
    composite.per_extent.back().push_back({volume, density ? std::optional(volume * *density) : std::nullopt});
  }
  composite.densities.add(part.name, entry.substance);
}

void add_liquid(const MassPart& part, const Results& results, Composite& composite) {
  const auto& liquid = results.structs.at<LiquidResult>(part.part);
  composite.components.back().bodies.push_back({3, liquid.volume, 0, 0, liquid.box});
  composite.per_extent.back().push_back({1, liquid.density});
  composite.entries.back().count = 1;
  composite.entries.back().substance = {liquid.density, "", DensitySource::given};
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

  PartSum& entry = composite.entries.back();
  entry.count = instances.size();
  entry.substance = instances.front().substance;
  std::vector<MeasuredBody>& bodies = composite.components.back().bodies;
  if (!part.tolerance) {
    const std::vector<MassVariation> variations = variations_of(model, instances, request);
    composite.variations.insert(composite.variations.end(), variations.begin(), variations.end());
  }
  for (const auto& [measured, substance, row, stated] : instances) {
    if (stated) {
      for (const Moments& change : {*stated, measured.volume.weighted(-substance.density.value_or(0))}) {
        entry.sum.masses.push_back(change);
        composite.data_sheets.push_back(change);
      }
    }
    if (!substance.density) entry.substance.source = substance.source;
    if (substance.material != entry.substance.material) entry.substance.material.clear();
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
    composite.per_extent.back().resize(bodies.size(), {1, substance.density, assembly_part(model, measured.instance)});
  }
}

}  // namespace

Composite measure_composite(const MassRequest& request, Evaluation& evaluation) {
  Composite composite;
  for (const MassPart& part : request.composite) {
    composite.components.push_back({part.name, part.place, part.hole, {}});
    composite.per_extent.emplace_back();
    composite.entries.push_back({{part.name, {}, 0, part.shape, part.hole}});
    try {
      if (part.primitive) {
        add_primitive(part, *part.primitive, request, composite);
      } else if (part.is_liquid()) {
        add_liquid(part, evaluation.results, composite);
      } else {
        add_model_part(part, request, evaluation, composite);
      }
    } catch (const Refusal& refusal) {
      throw refusal.located(part.place);
    }
    if (part.hole) continue;
    MassSum& whole = composite.entries.back().sum;
    add_bodies(whole, composite.components.back().bodies, composite.per_extent.back());
    const bool is_modelled = !part.primitive && !part.is_liquid();
    const std::optional<MassTolerance>& tolerance = part.tolerance || is_modelled ? part.tolerance : request.tolerance;
    if (const auto variation = variation_of(sum(whole.masses), tolerance, part.place))
      composite.variations.push_back(*variation);
  }
  return composite;
}

void add_extent(MassSum& into, const Moments& extent, const PerExtent& per_extent) {
  if (per_extent.volume > 0) into.volumes.push_back(extent.weighted(per_extent.volume));
  (per_extent.mass ? into.masses : into.without_density)
      .push_back(extent.weighted(per_extent.mass.value_or(per_extent.volume)));
}

void add_bodies(MassSum& into, const std::vector<MeasuredBody>& bodies, const std::vector<PerExtent>& per_extent) {
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    const MeasuredBody& body = bodies[i];
    if (body.extent.amount == 0) continue;
    add_extent(into, body.extent, per_extent[i]);
    into.area += body.area;
    into.area_uncertainty += body.area_uncertainty;
    into.box.add(body.box);
    if (body.dimension == 3) ++into.solids;
  }
}

}  // namespace guldin
