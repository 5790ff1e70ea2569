// What each load of a Formulation does to the elastic bodies.
#include <fmt/core.h>
#include <algorithm>

#include "analyses/elastic/formulation.hpp"
#include "structure/body_forces.hpp"
#include "structure/body_parts.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

constexpr double kMostSpotsOnLine = 100;

}  // namespace

void Formulation::add_pressure(std::size_t named, const FaceLoad& load, Index body, LoadTerms& terms) {
  const LoadGeometry& place = assembled_.geometry.loads[named];
  const MeshedBodies& meshed = *seats_.meshed();
  if (!place.picked) {
    terms.pressures.push_back({meshed.outer_faces(body, place.open.get()), load.pressure});
    if (load.fluid_weight != 0)
      terms.pressures.push_back(
          {meshed.outer_faces(body, place.wetted.get()), 0, load.fluid_weight, load.fluid_surface});
    return;
  }
  const auto has_only_mass = [&](const PickedShape& face) {
    return seats_.geometry_of(body).only_mass[seats_.part_of(face, body)];
  };
  const NamedLoad& whole = assembled_.loads[named];
  if (std::ranges::any_of(place.picked->shapes, has_only_mass))
    return void(terms.wrenches.emplace_back(attach_load(named, whole.at, body), Wrench{whole.force, whole.moment}));
  elasticity::Pressure pressure{seats_.region_of(*place.picked, body).faces, load.pressure, load.fluid_weight,
                                load.fluid_surface};
  // Statics counts all of a picked face, also where another part covers it.
  for (Index cell = 0; cell < meshed.cells().size(); ++cell) {
    const auto is_its_part = [&](const PickedShape& face) {
      return std::ranges::binary_search(meshed.cells()[cell].parts, seats_.part_of(face, body));
    };
    if (meshed.cells()[cell].body == body && std::ranges::any_of(place.picked->shapes, is_its_part))
      pressure.cells.push_back(cell);
  }
  terms.pressures.push_back(std::move(pressure));
}

// As spots that overlap by half, each with the force and the moment of its stretch.
void Formulation::add_line_load(const std::string& name, const LineLoad& line, Index body, LoadTerms& terms) {
  const Vec3 span = line.ends[1] - line.ends[0];
  const Vec3 rise = line.intensities[1] - line.intensities[0];
  const double width = seats_.region_round(std::array{line.ends[0] + 0.5 * span}, body).spots.front().width;
  const double count = std::min(std::ceil(2 * norm(span) / width), kMostSpotsOnLine);
  for (int i = 0; i < count; ++i) {
    const double share = (i + 0.5) / count;
    const Vec3 at = line.ends[0] + share * span;
    const Wrench wrench{line.intensities[0] + share * rise, cross(span, rise) / (12 * count * count)};
    terms.wrenches.emplace_back(attach(name, {seats_.region_round({&at, 1}, body), at}), norm(span) / count * wrench);
  }
}

void Formulation::add_body_force(Index body, const BodyForce& per_mass, std::span<const double> densities,
                                 LoadTerms& terms) {
  const std::vector<MeshedBodies::Cell>& cells = seats_.meshed()->cells();
  terms.cells.resize(cells.size());
  for (std::size_t i = 0; i < cells.size(); ++i) {
    double density = 0;
    for (const std::size_t part : cells[i].body == body ? cells[i].parts : std::vector<std::size_t>())
      density += densities[part];
    if (density != 0) terms.cells[i] = {density * per_mass.constant, density * per_mass.gradient};
  }
  const BodyGeometry& geometry = seats_.geometry_of(body);
  require_drawn(geometry);
  for (std::size_t part = 0; part < geometry.instances.size(); ++part) {
    const std::optional<BodyGeometry::DataSheet>& sheet = geometry.data_sheets[part];
    if (!geometry.only_mass[part] && !sheet) continue;
    const Model& model = evaluation_.model();
    const std::string& name = model.parts[model.instances[geometry.instances[part]].part].name;
    if (!geometry.only_mass[part]) {
      throw Refusal("bad-value", fmt::format("'{}' has a material, so it is elastic and its mass lies as its shape "
                                             "does; leave out either its material, or its 'center' and 'inertia'",
                                             name));
    }
    Warnings given_already;
    const Moments volume = measure_instances(model, {&geometry.instances[part], 1}, {}, given_already).front().volume;
    const Moments mass = sheet ? sheet->stated.weighted(densities[part] * volume.amount / sheet->stated.amount)
                               : volume.weighted(densities[part]);
    const std::optional<Load> load = resultant_on(mass, norm(geometry.box.size()), per_mass);
    if (!load) continue;
    terms.wrenches.emplace_back(attach("the part " + name, {seats_.region_under_part(part, body), load->at}),
                                Wrench{load->force, load->moment});
  }
}

Formulation::LoadTerms Formulation::terms_of(std::size_t index) {
  const NamedLoad& named = assembled_.loads[index];
  const LoadGeometry* place = named.kind == NamedLoad::Kind::load ? &assembled_.geometry.loads[index] : nullptr;
  LoadTerms terms;
  if (named.unknown) return terms;
  if (place != nullptr && place->temperature != 0) {
    for (std::size_t cell = 0; cell < problem_.cells.size(); ++cell) {
      const bool is_heated = seats_.elastic_body(place->body) == problem_.cells[cell].body;
      terms.cells.push_back({.thermal_strain = is_heated ? materials_.expansions[cell] * place->temperature : 0});
    }
  }
  if (place != nullptr && place->body_force) {
    for (const std::size_t each : place->body_force->bodies) {
      const std::optional<Index> body = seats_.elastic_body(each);
      if (!body) continue;
      std::vector<double> densities;
      for (const std::optional<double>& density : seats_.geometry_of(*body).densities)
        densities.push_back(density.value_or(0));
      add_body_force(*body, *place->body_force, densities, terms);
    }
    return terms;
  }
  for (const std::size_t number : named.loads) {
    const Load& load = assembled_.structure.loads[number];
    const std::optional<Index> body = seats_.elastic_body(load.target.body);
    // At a point of the body, the force comes through the point's pin.
    const Wrench wrench{load.target.point ? Vec3{} : load.force, load.moment};
    if (!body) continue;
    const auto line = std::ranges::find(named.line_loads, number, &LineLoad::load);
    const std::optional<BodyLoad>& spread = place != nullptr ? assembled_.geometry.distributions[index] : std::nullopt;
    if (named.kind == NamedLoad::Kind::body_weight) {
      if (load.force == Vec3{}) continue;
      std::vector<double> weights;
      for (const Vec3& weight : seats_.geometry_of(*body).weights) weights.push_back(norm(weight));
      if (!weights.empty()) add_body_force(*body, {unit(load.force), {}, {}}, weights, terms);
    } else if (line != named.line_loads.end()) {
      add_line_load("load." + named.name, *line, *body, terms);
    } else if (spread && spread->on_faces && (request_.loads[index].fluid || spread->on_faces->pressure != 0)) {
      add_pressure(index, *spread->on_faces, *body, terms);
    } else if (!load.target.point || wrench != Wrench{}) {
      terms.wrenches.emplace_back(attach_load(index, load.at, *body), wrench);
    }
  }
  return terms;
}

}  // namespace guldin
