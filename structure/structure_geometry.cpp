#include "structure/structure_geometry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "geometry/solids/joined.hpp"
#include "geometry/solids/wetted.hpp"
#include "structure/body_parts.hpp"
#include "structure/for_each_request.hpp"
#include "structure/rigid_support.hpp"
#include "structure/solids/face_parts.hpp"
#include "structure/solids/round_faces.hpp"
#include "structure/warnings.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

constexpr double kPickTolerance = 2e-3;  // of the model's size: a point further off its face is worth a warning

// What a fluid on all faces of a body reaches.
struct Wetting {
  std::shared_ptr<const FaceSet> faces;
  std::shared_ptr<const Mesh> picture;
};

Wetting wetting_of(WettedSurface reached, const Vec3& origin) {
  const auto faces = std::make_shared<FaceSet>(origin);
  for (const Shape& face : reached.faces) faces->add(face);
  if (!reached.facets.triangles.empty()) faces->add(std::make_shared<Mesh>(std::move(reached.facets)));
  return {faces, std::make_shared<Mesh>(std::move(reached.picture))};
}

class Resolver {
 public:
  Resolver(StructureRequest& request, Evaluation& evaluation, UnknownWeights unknown_weights)
      : request_(request),
        evaluation_(evaluation),
        unknown_weights_(unknown_weights),
        model_(evaluation.model()),
        warnings_(evaluation.results.warnings),
        owners_(model_.instances.size()) {}

  StructureGeometry resolve() {
    for_each_request("body", request_.bodies, [&](BodyRequest& body, std::size_t index) { add_body(body, index); });
    if (unknown_weights_ == UnknownWeights::refused) refuse_parts_left_out(request_, owners_, evaluation_);
    for_each_request("support", request_.supports,
                     [&](RestraintRequest& support, std::size_t) { add_restraint(support, "support."); });
    for_each_request("joint", request_.joints,
                     [&](RestraintRequest& joint, std::size_t) { add_restraint(joint, "joint."); });
    for_each_request("load", request_.loads,
                     [&](LoadRequest& load, std::size_t) { geometry_.distributions.push_back(distribution_of(load)); });
    return std::move(geometry_);
  }

 private:
  void add_body(BodyRequest& body, std::size_t index) {
    BodyGeometry& modelled = geometry_.bodies.emplace_back();
    if (!body.parts) return;
    for (const std::size_t instance : counted_instances(*body.parts, evaluation_)) {
      if (const std::optional<std::size_t> owner = std::exchange(owners_[instance], index)) {
        throw Refusal("bad-value",
                      fmt::format("part '{}' belongs to body {} already",
                                  model_.parts[model_.instances[instance].part].name, request_.bodies[*owner].name));
      }
    }
    const bool is_accelerated = std::ranges::any_of(request_.loads, [&](const LoadRequest& load) {
      return load.accelerates({ElementRef::Kind::body, index});
    });
    modelled = modelled_body(body, *body.parts, is_accelerated, evaluation_, unknown_weights_);
    box_.add(body.box);
  }

  // The instances of the body that is named, or else of all bodies.
  [[nodiscard]] std::vector<std::size_t> instances_of(const std::optional<ElementRef>& element) const {
    std::vector<std::size_t> instances;
    for (std::size_t body = 0; body < geometry_.bodies.size(); ++body) {
      if (!element || element == ElementRef{ElementRef::Kind::body, body})
        std::ranges::copy(geometry_.bodies[body].instances, std::back_inserter(instances));
    }
    std::ranges::sort(instances);
    return instances;
  }

  static std::string key_of(const std::vector<ShapePick>& picks, const std::vector<std::size_t>& instances) {
    std::string key;
    for (const ShapePick& pick : picks) {
      const Vec3* near = std::get_if<Vec3>(&pick.which);
      key += fmt::format(" {}:", static_cast<int>(pick.kind)) +
             (near != nullptr ? fmt::format("{},{},{}", near->x, near->y, near->z)
                              : std::to_string(std::get<int>(pick.which)));
    }
    for (const std::size_t instance : instances) key += fmt::format(" {}", instance);
    return key;
  }

  static std::string key_of(const std::optional<Primitive>& within) {
    if (!within) return {};
    const auto& [at, size] = std::pair(within->frame.origin, within->size);
    return fmt::format(" within {},{},{} {},{},{} {}", at.x, at.y, at.z, size.x, size.y, size.z, within->radius);
  }

  std::shared_ptr<const PickedGeometry> part_of(std::shared_ptr<const PickedGeometry> picked,
                                                const std::optional<Primitive>& within) {
    if (!within) return picked;
    std::string key = "narrowed" + key_of(within);
    for (const PickedShape& shape : picked->shapes) key += fmt::format(" {}:{}", shape.instance, shape.number);
    return evaluation_.inputs.kept<PickedGeometry>(model_, key, [&] { return narrowed(*picked, *within); });
  }

  std::shared_ptr<const PickedGeometry> picked_on(const std::vector<ShapePick>& picks,
                                                  const std::vector<std::size_t>& instances) {
    if (instances.empty()) throw Refusal("no-body", "picked geometry needs a body that is a 'part' of the model");
    return evaluation_.inputs.kept<PickedGeometry>(model_, "picked" + key_of(picks, instances), [&] {
      std::vector<PickedShape> shapes;
      for (const ShapePick& pick : picks) shapes.push_back(pick_shape(model_, pick, instances, norm(box_.size())));
      return picked_geometry(std::move(shapes));
    });
  }

  ElementRef element_of(const PickedGeometry& picked, const std::string& label) {
    const std::optional<std::size_t> body = owners_[picked.shapes.front().instance];
    for (const PickedShape& shape : picked.shapes) {
      if (owners_[shape.instance] != body)
        throw Refusal("ambiguous", picked.name() + " belong to different bodies; give each body its own");
      if (shape.miss <= kPickTolerance * norm(box_.size())) continue;
      warnings_.add(
          warning::kPickOff,
          fmt::format("{}: its point lies {:.4g} mm off {}, which is taken; check that this is the one that is meant",
                      label, shape.miss, shape.name),
          label);
    }
    return {ElementRef::Kind::body, body.value_or(0)};
  }

  // A joint may pick from either part. Where both have a face there, as a pin and its hole do, the smaller is taken.
  std::shared_ptr<const PickedGeometry> picked_between(const RestraintRequest& joint) {
    std::vector<std::shared_ptr<const PickedGeometry>> found;
    std::optional<Refusal> fault;
    for (const std::optional<ElementRef>& element : {joint.on, joint.against}) {
      try {
        found.push_back(picked_on(joint.picks, instances_of(element)));
      } catch (const Refusal& refusal) {
        // If the pick is ambiguous on one part, a poor match on the other must not be taken instead.
        if (refusal.code() == "pick-ambiguous" && !fault) fault = refusal;
        if (element == joint.against && found.empty()) throw fault.value_or(refusal);
      }
    }
    const auto rank = [&](const std::shared_ptr<const PickedGeometry>& picked) {
      const double miss = std::ranges::max(picked->shapes, {}, &PickedShape::miss).miss;
      return std::pair(std::max(miss, kPickTolerance * norm(box_.size())), picked->area);
    };
    std::shared_ptr<const PickedGeometry> best = std::ranges::min(found, {}, rank);
    if (fault && rank(best).first > kPickTolerance * norm(box_.size())) throw Refusal(*fault);
    return best;
  }

  void add_footprint(RestraintRequest& restraint, const PickedGeometry& picked,
                     const std::optional<ElementRef>& other) {
    if (picked.faces && !picked.inward) {
      throw Refusal(
          "not-planar",
          fmt::format("a contact needs faces in one plane, which {} is not; pick an edge or a vertex, or give 'at'",
                      picked.name()));
    }
    const std::vector<std::size_t> against = other && picked.faces ? instances_of(other) : std::vector<std::size_t>{};
    const std::vector<Vec3> corners = *evaluation_.inputs.kept<std::vector<Vec3>>(
        model_, "footprint " + picked.name() + key_of(restraint.picks, against) + key_of(restraint.within),
        [&] { return footprint_of(model_, picked, against, kTouchingGap * norm(box_.size())); });
    if (corners.empty()) {
      throw Refusal("not-touching", fmt::format("the two parts do not touch at {}, so where they bear is unknown; move "
                                                "them together, or give the footprint's corners with 'at'",
                                                picked.name()));
    }
    for (const Vec3& corner : corners) restraint.at.push_back({std::nullopt, corner});
    restraint.centre = without_round_off(picked.centroid, norm(box_.size()));
  }

  void add_restraint(RestraintRequest& restraint, const std::string& kind) {
    geometry_.restraints.emplace_back();
    geometry_.restraint_bodies.emplace_back();
    if (restraint.picks.empty()) return;
    const std::shared_ptr<const PickedGeometry> whole =
        restraint.against ? picked_between(restraint) : picked_on(restraint.picks, instances_of(restraint.on));
    const ElementRef owner = element_of(*whole, kind + restraint.name);
    const std::shared_ptr<const PickedGeometry> picked = part_of(whole, restraint.within);
    const bool is_second = owner == restraint.against;
    if (!restraint.against) restraint.on = owner;
    geometry_.restraints.back() = picked;
    geometry_.restraint_bodies.back() = owner.index;
    if (restraint.contact) {
      add_footprint(restraint, *picked, is_second ? restraint.on : restraint.against);
    } else {
      // A fixed or rigid support's moments are about the centroid; anything that turns does so about the axis.
      const Vec3 at = restraint.type == "fixed" || restraint.rigid ? picked->centroid : picked->centre;
      restraint.at = {{std::nullopt, without_round_off(at, norm(box_.size()))}};
    }
    if (!restraint.directed) direct(restraint, *picked, is_second);
    if (restraint.rigid) add_rigid_moments(restraint, *picked);
  }

  static void direct(RestraintRequest& restraint, const PickedGeometry& picked, bool is_second) {
    const bool needs_axis = restraint.type != "roller" && restraint.type != "contact";
    const std::optional<Vec3> direction = needs_axis && picked.axis ? picked.axis : picked.inward;
    if (!direction) {
      throw Refusal("missing-key", fmt::format("{} gives it no direction; add its '{}'", picked.name(),
                                               needs_axis ? "axis" : "normal"));
    }
    restraint.direct(without_round_off(is_second && !needs_axis ? -*direction : *direction, 1));
  }

  // The one modelled body that a load on all faces can mean.
  [[nodiscard]] std::size_t body_under(const LoadRequest& load) const {
    const std::vector<std::size_t> instances = instances_of(load.on);
    if (instances.empty() ||
        std::ranges::any_of(instances, [&](std::size_t i) { return owners_[i] != owners_[instances.front()]; })) {
      throw Refusal("ambiguous", "name with 'on' the modelled body on all of whose faces it acts");
    }
    return owners_[instances.front()].value_or(0);
  }

  std::shared_ptr<const FaceSet> all_faces(const BodyGeometry& body) {
    return evaluation_.inputs.kept<FaceSet>(model_, "all faces" + key_of({}, body.instances), [&] {
      FaceSet faces(body.box.low + 0.5 * body.box.size());
      for (const std::size_t instance : body.instances) faces.add(model_, instance);
      return faces;
    });
  }

  // The faces that a fluid wets. Without a surface, all that are open to the outside.
  std::shared_ptr<const Wetting> wetting(const BodyGeometry& body, const std::optional<Plane>& surface) {
    std::string key = key_of({}, body.instances);
    const auto whole = evaluation_.inputs.kept<BodySurface>(model_, "body surface" + key,
                                                            [&] { return BodySurface(model_, body.instances); });
    if (surface) {
      const Vec3& down = surface->normal;
      key += fmt::format(" under {},{},{},{}", down.x, down.y, down.z, dot(surface->origin, down));
    }
    return evaluation_.inputs.kept<Wetting>(model_, "wetting" + key, [&] {
      return wetting_of(whole->wetted(surface), body.box.low + 0.5 * body.box.size());
    });
  }

  // A fluid presses even where `gravity = false` leaves the weights out.
  void add_fluid(const LoadRequest::Fluid& fluid, const std::string& label, LoadGeometry& place, FaceLoad& on_faces) {
    const Vec3 gravity = evaluation_.study.gravity.in(false);
    if (gravity == Vec3{}) return;
    const Vec3 down = unit(gravity);
    on_faces.fluid_weight = fluid.density * norm(gravity);
    on_faces.fluid_surface = {-fluid.level * down, down};
    if (on_faces.faces->range(down).high <= -fluid.level)
      warnings_.add(warning::kDryFace, label + ": its faces lie above the fluid's level", label);
    if (place.picked) return;
    const std::shared_ptr<const Wetting> found = wetting(geometry_.bodies[place.body], on_faces.fluid_surface);
    on_faces.wetted = found->faces;
    place.wetted = found->picture;
    place.open = wetting(geometry_.bodies[place.body], std::nullopt)->picture;
  }

  std::shared_ptr<const FaceSet> faces_under(const LoadRequest& load, const LoadGeometry& place) {
    if (place.picked) return place.picked->faces;
    const BodyGeometry& body = geometry_.bodies[place.body];
    return load.fluid ? wetting(body, std::nullopt)->faces : all_faces(body);
  }

  void add_body_force(const LoadRequest& load, LoadGeometry& place) const {
    BodyForce& force = place.body_force.emplace(load.body_force.value());
    for (std::size_t body = 0; body < request_.bodies.size(); ++body) {
      if (request_.bodies[body].parts && load.accelerates({ElementRef::Kind::body, body})) force.bodies.push_back(body);
    }
    if (!force.bodies.empty()) place.body = force.bodies.front();
  }

  void add_temperature(const LoadRequest& load, LoadGeometry& place) const {
    place.body = load.on.value().index;
    place.temperature = load.temperature.value();
    if (unknown_weights_ == UnknownWeights::refused) require_expansion(geometry_.bodies[place.body], model_);
  }

  std::optional<BodyLoad> distribution_of(LoadRequest& load) {
    LoadGeometry& place = geometry_.loads.emplace_back();
    if (load.body_force) add_body_force(load, place);
    if (load.temperature) add_temperature(load, place);
    if (load.picks.empty() && !load.on_all_faces) return std::nullopt;
    if (!load.on_all_faces) place.picked = picked_on(load.picks, instances_of(load.on));
    const std::shared_ptr<const PickedGeometry>& picked = place.picked;
    load.on = picked ? element_of(*picked, "load." + load.name) : ElementRef{ElementRef::Kind::body, body_under(load)};
    place.body = load.on->index;
    place.picked = part_of(place.picked, load.within);
    place.bearing = load.bearing;
    const Gravity& gravity = evaluation_.study.gravity;
    const Vec3 force = load.mass ? (gravity.acts ? *load.mass : 0) * gravity.in(false) : load.force;
    if (picked && !picked->faces) {
      load.at = {std::nullopt, without_round_off(picked->centroid, norm(box_.size()))};
      const std::vector<Vec3>& ends = picked->shapes.front().points;
      if (picked->shapes.size() > 1 || ends.size() != 2 || load.moment != Vec3{}) return std::nullopt;
      const Vec3 intensity = force / norm(ends[1] - ends[0]);
      return BodyLoad{.at = ends[0], .along_line = BodyLoad::AlongLine{ends[1], intensity, intensity}};
    }
    FaceLoad on_faces{faces_under(load, place), force, load.moment, load.pressure};
    const FaceMoments whole = on_faces.faces->moments();
    const Vec3 centroid = without_round_off(on_faces.faces->origin() + whole.first / whole.area, norm(box_.size()));
    load.at = {std::nullopt, centroid};
    if (load.bearing) {
      const Vec3 on_axis = without_round_off(bearing_centre(*picked, force), norm(box_.size()));
      load.at = {std::nullopt, on_axis};
      // Spread evenly over part of a cylinder, the force would miss the axis.
      on_faces.couple += cross(on_axis - centroid, force);
    }
    if (load.fluid) add_fluid(*load.fluid, "load." + load.name, place, on_faces);
    if (load.fluid || load.pressure != 0) {
      const FaceResultant sum = on_faces.resultant(centroid);
      const double scale = norm(sum.force) + std::abs(load.pressure) * whole.area;
      load.force = without_round_off(sum.force, 100 * scale);
      load.moment = without_round_off(sum.moment, 100 * scale * std::sqrt(whole.area));
    }
    return BodyLoad{.on_faces = on_faces};
  }

  StructureRequest& request_;
  Evaluation& evaluation_;
  UnknownWeights unknown_weights_;
  const Model& model_;
  Warnings& warnings_;
  std::vector<std::optional<std::size_t>> owners_;  // by instance: its body
  Box3 box_;                                        // of all bodies
  StructureGeometry geometry_;
};

}  // namespace

bool refers_to_model(const StructureRequest& request) {
  const auto picks = [](const auto& one) { return !one.picks.empty(); };
  return std::ranges::any_of(request.bodies, [](const BodyRequest& body) { return body.parts.has_value(); }) ||
         std::ranges::any_of(request.supports, picks) || std::ranges::any_of(request.joints, picks) ||
         std::ranges::any_of(request.loads, picks) || std::ranges::any_of(request.loads, &LoadRequest::on_all_faces);
}

StructureGeometry resolve_model(StructureRequest& request, Evaluation& evaluation, UnknownWeights unknown_weights) {
  return Resolver(request, evaluation, unknown_weights).resolve();
}

}  // namespace guldin
