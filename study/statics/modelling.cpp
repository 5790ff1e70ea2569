#include "study/statics/modelling.hpp"

#include <algorithm>
#include <utility>

#include "core/text.hpp"
#include "study/parts.hpp"
#include "study/statics/each_request.hpp"
#include "study/weighing.hpp"

namespace guldin {
namespace {

constexpr double kOnIt = 2e-3;  // of the model's size: a point further off its face is worth a warning

// Components that are round-off beside the scale become 0, so that a part drawn square to the axes acts so.
Vec3 cleaned(Vec3 v, double scale) {
  for (int i = 0; i < 3; ++i) v[i] = std::abs(v[i]) <= 1e-11 * scale ? 0 : v[i];
  return v;
}

class Resolver {
 public:
  Resolver(StaticsRequest& request, Evaluation& evaluation)
      : request_(request),
        evaluation_(evaluation),
        model_(evaluation.model()),
        warnings_(evaluation.results.warnings),
        owners_(model_.instances.size()) {}

  Modelling resolve() {
    for_each_request("body", request_.bodies, [&](BodyRequest& body, std::size_t index) { add_body(body, index); });
    for_each_request("support", request_.supports,
                     [&](RestraintRequest& support, std::size_t) { add_restraint(support, "support."); });
    for_each_request("joint", request_.joints,
                     [&](RestraintRequest& joint, std::size_t) { add_restraint(joint, "joint."); });
    for_each_request("load", request_.loads,
                     [&](LoadRequest& load, std::size_t) { modelling_.loads.push_back(spread(load)); });
    std::vector<std::string> left_out;
    for (std::size_t i = 0; i < owners_.size(); ++i) {
      const Part& part = model_.parts[model_.instances[i].part];
      const std::string name = "'" + part.name + "'";
      if (!owners_[i] && !part.solids.empty() && std::ranges::count(left_out, name) == 0) left_out.push_back(name);
    }
    if (!left_out.empty())
      warnings_.add("part-left-out", "no body has " + listed(left_out) + ", whose weight is therefore left out");
    return std::move(modelling_);
  }

 private:
  // The innermost row of the body's table that names each instance, or else the body's own material.
  void add_materials(const BodyParts& parts, ModelledBody& modelled) {
    const std::vector<AssignedRow> rows = assign_rows(model_, parts.assignments);
    for (const std::size_t instance : modelled.instances) {
      const Assignment* row = rows[instance].assignment;
      modelled.materials.push_back(row != nullptr && row->material ? row->material : parts.material);
    }
  }

  void add_body(BodyRequest& body, std::size_t index) {
    ModelledBody& modelled = modelling_.bodies.emplace_back();
    if (!body.parts) return;
    MassRequest weighing;
    weighing.parts = body.parts->names;
    weighing.assignments = body.parts->assignments;
    if (body.parts->material && body.parts->material->density) weighing.material = body.parts->material;
    const bool total_is_known = body.heaviness.mass || body.heaviness.weight;
    std::vector<Moments> masses;
    std::vector<double> densities;
    std::vector<std::string> weightless;
    for (const auto& [measured, substance, row] : weigh_instances(model_, weighing, evaluation_)) {
      const std::string& name = model_.parts[model_.instances[measured.instance].part].name;
      if (const std::optional<std::size_t> owner = std::exchange(owners_[measured.instance], index)) {
        throw Refusal("bad-value",
                      fmt::format("part '{}' belongs to body {} already", name, request_.bodies[*owner].name));
      }
      const bool unknown = !substance.density && !total_is_known;
      if (unknown && std::ranges::count(weightless, "'" + name + "'") == 0) weightless.push_back("'" + name + "'");
      modelled.instances.push_back(measured.instance);
      densities.push_back(unknown ? 0 : substance.density.value_or(1e-6));
      masses.push_back(measured.volume.weighted(densities.back()));
      const Instance& instance = model_.instances[measured.instance];
      modelled.parts.push_back(
          {model_.parts[instance.part].solids, model_.parts[instance.part].mesh, instance.placement, measured.box});
      body.box.add(measured.box);
    }
    modelled.box = body.box;
    box_.add(body.box);
    add_materials(*body.parts, modelled);
    const Gravity& gravity = evaluation_.study.gravity;
    if (gravity.acts && !weightless.empty()) {
      warnings_.add("no-weight", fmt::format("body.{}: no density is known for {}, so that has no weight", body.name,
                                             listed(weightless)));
    }
    const Moments mass = sum(masses);
    body.centre = cleaned(mass.centroid, norm(body.box.size()));
    const Vec3 pull = gravity.in(false);
    if (!gravity.acts || mass.amount == 0 || pull == Vec3{}) return;
    if (!total_is_known) body.heaviness.mass = mass.amount;
    const double total = body.heaviness.weight ? *body.heaviness.weight / norm(pull) : body.heaviness.mass.value_or(0);
    for (const double density : densities) modelled.weights.push_back(density * total / mass.amount * pull);
  }

  // Those of the body that is named, or else of all bodies.
  [[nodiscard]] std::vector<std::size_t> instances_of(const std::optional<Holder>& holder) const {
    std::vector<std::size_t> instances;
    for (std::size_t i = 0; i < owners_.size(); ++i) {
      if (owners_[i] && (!holder || holder == Holder{Holder::Kind::body, *owners_[i]})) instances.push_back(i);
    }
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

  std::shared_ptr<const Seating> seating_on(const std::vector<ShapePick>& picks,
                                            const std::vector<std::size_t>& instances) {
    if (instances.empty()) throw Refusal("no-body", "picked geometry needs a body that is a 'part' of the model");
    return evaluation_.inputs.kept<Seating>(model_, "seating" + key_of(picks, instances), [&] {
      std::vector<PickedSeat> seats;
      for (const ShapePick& pick : picks) seats.push_back(pick_seat(model_, pick, instances, norm(box_.size())));
      return seating_of(std::move(seats));
    });
  }

  Holder holder_of(const Seating& seating, const std::string& label) {
    const std::optional<std::size_t> body = owners_[seating.seats.front().instance];
    for (const PickedSeat& seat : seating.seats) {
      if (owners_[seat.instance] != body)
        throw Refusal("ambiguous", seating.name() + " belong to different bodies; give each body its own");
      if (seat.miss <= kOnIt * norm(box_.size())) continue;
      warnings_.add(
          "pick-off",
          fmt::format("{}: its point lies {:.4g} mm off {}, which is taken; check that this is the one that is meant",
                      label, seat.miss, seat.name));
    }
    return {Holder::Kind::body, body.value_or(0)};
  }

  // A joint's geometry may be of either part. Where both have one there, as a pin and its hole do, the smaller bears.
  std::shared_ptr<const Seating> seating_between(const RestraintRequest& joint) {
    std::vector<std::shared_ptr<const Seating>> found;
    std::optional<Refusal> fault;
    for (const std::optional<Holder>& holder : {joint.on, joint.against}) {
      try {
        found.push_back(seating_on(joint.picks, instances_of(holder)));
      } catch (const Refusal& refusal) {
        // A doubt about one part must not send the joint to the other.
        if (refusal.code() == "pick-ambiguous" && !fault) fault = refusal;
        if (holder == joint.against && found.empty()) throw fault.value_or(refusal);
      }
    }
    const auto rank = [&](const std::shared_ptr<const Seating>& seating) {
      const double miss = std::ranges::max(seating->seats, {}, &PickedSeat::miss).miss;
      return std::pair(std::max(miss, kOnIt * norm(box_.size())), seating->area);
    };
    std::shared_ptr<const Seating> best = std::ranges::min(found, {}, rank);
    if (fault && rank(best).first > kOnIt * norm(box_.size())) throw Refusal(*fault);
    return best;
  }

  void add_footprint(RestraintRequest& restraint, const Seating& seating, const std::optional<Holder>& other,
                     const std::string& label) {
    if (seating.faces && !seating.inward) {
      throw Refusal(
          "not-planar",
          fmt::format("a contact needs faces in one plane, which {} is not; pick an edge or a vertex, or give 'at'",
                      seating.name()));
    }
    std::vector<std::size_t> against = other && seating.faces ? instances_of(other) : std::vector<std::size_t>{};
    const auto corners_on = [&](const std::vector<std::size_t>& instances) {
      return *evaluation_.inputs.kept<std::vector<Vec3>>(
          model_, "footprint " + seating.name() + key_of(restraint.picks, instances),
          [&] { return footprint_of(model_, seating, instances); });
    };
    std::vector<Vec3> corners = corners_on(against);
    if (corners.empty()) {
      warnings_.add("not-touching",
                    fmt::format("{}: the two parts do not touch at {}, all of which is taken as the footprint", label,
                                seating.name()));
      corners = corners_on({});
    }
    for (const Vec3& corner : corners) restraint.at.push_back({std::nullopt, corner});
    restraint.centre = cleaned(seating.centroid, norm(box_.size()));
  }

  void add_restraint(RestraintRequest& restraint, const std::string& kind) {
    modelling_.seats.emplace_back();
    if (restraint.picks.empty()) return;
    const std::shared_ptr<const Seating> seating =
        restraint.against ? seating_between(restraint) : seating_on(restraint.picks, instances_of(restraint.on));
    const Holder owner = holder_of(*seating, kind + restraint.name);
    const bool is_second = owner == restraint.against;
    if (!restraint.against) restraint.on = owner;
    modelling_.seats.back() = seating;
    if (restraint.contact) {
      add_footprint(restraint, *seating, is_second ? restraint.on : restraint.against, kind + restraint.name);
    } else {
      // A fixed support's moments are about the centroid; anything that turns does so about the axis.
      const Vec3 at = restraint.type == "fixed" ? seating->centroid : seating->centre;
      restraint.at = {{std::nullopt, cleaned(at, norm(box_.size()))}};
    }
    if (restraint.directed) return;
    const bool needs_axis = restraint.type == "guide" || restraint.type == "hinge";
    const std::optional<Vec3> direction = needs_axis && seating->axis ? seating->axis : seating->inward;
    if (!direction) {
      throw Refusal("missing-key", fmt::format("{} gives it no direction; add its '{}'", seating->name(),
                                               needs_axis ? "axis" : "normal"));
    }
    restraint.direct(cleaned(is_second && !needs_axis ? -*direction : *direction, 1));
  }

  std::shared_ptr<const FaceSet> all_faces(LoadRequest& load) {
    const std::vector<std::size_t> instances = instances_of(load.on);
    if (instances.empty() ||
        std::ranges::any_of(instances, [&](std::size_t i) { return owners_[i] != owners_[instances.front()]; })) {
      throw Refusal("ambiguous", "name with 'on' the modelled body on all of whose faces it acts");
    }
    load.on = {Holder::Kind::body, owners_[instances.front()].value_or(0)};
    return evaluation_.inputs.kept<FaceSet>(model_, "all faces" + key_of({}, instances), [&] {
      FaceSet faces(request_.bodies[load.on->index].centre);
      for (const std::size_t instance : instances) faces.add(model_, instance);
      return faces;
    });
  }

  std::optional<BodyLoad> spread(LoadRequest& load) {
    auto& [seating, body] = modelling_.load_seats.emplace_back();
    if (load.picks.empty() && !load.on_all_faces) return std::nullopt;
    if (!load.on_all_faces) {
      seating = seating_on(load.picks, instances_of(load.on));
      load.on = holder_of(*seating, "load." + load.name);
    }
    const Gravity& gravity = evaluation_.study.gravity;
    const Vec3 force = load.mass ? (gravity.acts ? *load.mass : 0) * gravity.in(false) : load.force;
    if (seating && !seating->faces) {
      load.at = {std::nullopt, cleaned(seating->centroid, norm(box_.size()))};
      const std::vector<Vec3>& ends = seating->seats.front().points;
      if (seating->seats.size() > 1 || ends.size() != 2 || load.moment != Vec3{}) return std::nullopt;
      const Vec3 intensity = force / norm(ends[1] - ends[0]);
      return BodyLoad{.at = ends[0], .along_line = BodyLoad::AlongLine{ends[1], intensity, intensity}};
    }
    FaceLoad on_faces{seating ? seating->faces : all_faces(load), force, load.moment, load.pressure};
    body = load.on.value_or(Holder{}).index;
    const FaceMoments whole = on_faces.faces->moments();
    const Vec3 centroid = cleaned(on_faces.faces->origin() + whole.first / whole.area, norm(box_.size()));
    load.at = {std::nullopt, centroid};
    if (load.fluid && gravity.in(false) != Vec3{}) {
      // A fluid presses even where `gravity = false` leaves the weights out.
      const Vec3 down = unit(gravity.in(false));
      on_faces.fluid_weight = load.fluid->density * norm(gravity.in(false));
      on_faces.fluid_surface = {-load.fluid->level * down, down};
      if (on_faces.faces->range(down).high <= -load.fluid->level) {
        warnings_.add("dry-face", fmt::format("load.{}: its faces lie above the fluid's level", load.name));
      }
    }
    if (load.fluid || load.pressure != 0) {
      const FaceResultant sum = on_faces.resultant(centroid);
      const double scale = norm(sum.force) + std::abs(load.pressure) * whole.area;
      load.force = cleaned(sum.force, 100 * scale);
      load.moment = cleaned(sum.moment, 100 * scale * std::sqrt(whole.area));
    }
    return BodyLoad{.on_faces = on_faces};
  }

  StaticsRequest& request_;
  Evaluation& evaluation_;
  const Model& model_;
  Warnings& warnings_;
  std::vector<std::optional<std::size_t>> owners_;  // by instance: its body
  Box3 box_;                                        // of all bodies
  Modelling modelling_;
};

}  // namespace

bool refers_to_model(const StaticsRequest& request) {
  const auto picks = [](const auto& one) { return !one.picks.empty(); };
  return std::ranges::any_of(request.bodies, [](const BodyRequest& body) { return body.parts.has_value(); }) ||
         std::ranges::any_of(request.supports, picks) || std::ranges::any_of(request.joints, picks) ||
         std::ranges::any_of(request.loads, picks) || std::ranges::any_of(request.loads, &LoadRequest::on_all_faces);
}

Modelling resolve_model(StaticsRequest& request, Evaluation& evaluation) {
  return Resolver(request, evaluation).resolve();
}

}  // namespace guldin
