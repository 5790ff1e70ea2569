#include "structure/assemble.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "structure/body_forces.hpp"
#include "structure/body_parts.hpp"
#include "structure/connectivity.hpp"
#include "structure/for_each_request.hpp"
#include "structure/member_sections.hpp"
#include "structure/warnings.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

// The resultant of a load that varies linearly along a segment: at its centroid, or midway if it changes its sign.
Load resultant_of(const LineSegment& segment, const Vec3& direction, double first, double last) {
  const double length = segment.length();
  const double total = length * (first + last) / 2;
  if (first * last >= 0 && total != 0) {
    return {"", {}, segment.at(length * (first + 2 * last) / (3 * (first + last))), total * direction, {}};
  }
  const Vec3 couple = length * (last - first) / 12 * cross(segment.end - segment.start, direction);
  return {"", {}, segment.at(length / 2), total * direction, couple};
}

using Detail = AssemblyOptions::Detail;

class Assembler {
 public:
  Assembler(const StructureRequest& request, const StructureGeometry& geometry, Evaluation& evaluation,
            const AssemblyOptions& options)
      : request_(request),
        geometry_(geometry),
        options_(options),
        warnings_(evaluation.results.warnings),
        structure_(assembled_.structure),
        connectivity_(request, structure_, evaluation.study.units, warnings_),
        sections_(request, evaluation) {
    if (evaluation.study.gravity.acts) gravity_ = evaluation.study.gravity.in(request.plane);
    structure_.plane = request.plane;
    assembled_.supports = request.supports.size();
    assembled_.only_resultant = is_drawing() || request.asks_only_resultant();
  }

  void add_all() {
    const auto each = [this]<class Kind>(std::string_view kind, const std::vector<Kind>& requests,
                                         void (Assembler::*add)(const Kind&, std::size_t)) {
      for_each_request(kind, requests, [&](const Kind& request, std::size_t index) { (this->*add)(request, index); });
    };
    structure_.members.reserve(request_.members.size());
    each("body", request_.bodies, &Assembler::add_body);
    each("member", request_.members, &Assembler::add_member);
    each("rope", request_.ropes, &Assembler::add_rope);
    connectivity_.connect();
    each("joint", request_.joints, &Assembler::add_restraint);
    each("support", request_.supports, &Assembler::add_restraint);
    // Joints are attached first, so that a support can act on a point that only a joint holds. Supports are listed
    // first.
    std::vector<Restraint>& restraints = structure_.restraints;
    std::rotate(restraints.begin(), restraints.begin() + std::ssize(request_.joints), restraints.end());
    each("load", request_.loads, &Assembler::add_load);
    each("body", request_.bodies, &Assembler::add_body_weight);
    each("member", request_.members, &Assembler::add_member_weight);
  }

  void add_stiffness() {
    connectivity_.join_idle_points();
    std::map<std::pair<std::size_t, bool>, std::size_t> known;
    std::vector<Stiffness> stiffnesses;
    for_each_request("member", request_.members, [&](const MemberRequest& member, std::size_t index) {
      const bool is_beam = member.kind == Member::Kind::beam;
      const auto [found, is_new] = known.try_emplace({member.properties, is_beam}, known.size());
      if (is_new) {
        stiffnesses.push_back(sections_.stiffness_of(request_.member_properties[member.properties], is_beam));
        assembled_.strengths.push_back(
            sections_.strength_of(request_.member_properties[member.properties], is_beam && options_.shear_stresses));
      }
      structure_.members[index].stiffness = stiffnesses[found->second];
      assembled_.member_strengths.push_back(found->second);
    });
  }

  AssembledStructure take() { return std::move(assembled_); }

 private:
  [[nodiscard]] bool is_drawing() const { return options_.detail == Detail::drawing; }

  void add_body(const BodyRequest& request, std::size_t /*index*/) {
    Body body{request.name, {}};
    for (const Position& position : request.points) {
      const std::size_t point = connectivity_.point_of(position);
      if (std::ranges::find(body.points, point) == body.points.end()) body.points.push_back(point);
    }
    structure_.bodies.push_back(std::move(body));
  }

  void add_member(const MemberRequest& request, std::size_t index) {
    Member& member = structure_.members.emplace_back(
        Member{request.name,
               request.kind,
               {connectivity_.point_of(request.ends[0]), connectivity_.point_of(request.ends[1])}});
    const double length = connectivity_.axis_of(index).length();
    if (length <= connectivity_.tolerance())
      throw Refusal("no-length", "it has no length, as its ends lie at the same place");
    member.spring_force = request.spring_rate * (length - request.free_length);
    member.spring_rate = request.spring_rate;
    member.hinged = request.hinged;
    member.up = request.up;
  }

  void add_rope(const RopeRequest& request, std::size_t /*index*/) {
    Rope rope{request.name, {}};
    for (const RopeRequest::Stop& stop : request.path)
      rope.path.push_back({connectivity_.point_of(stop.position), stop.radius});
    structure_.ropes.push_back(std::move(rope));
  }

  // The point through which the target is pinned at this place, if any.
  [[nodiscard]] std::optional<std::size_t> pin_of(const Target& target, const Vec3& at) const {
    if (target.point || !target.body) return target.point;
    for (const std::size_t point : structure_.bodies[*target.body].points) {
      if (norm(structure_.points[point].at - at) <= connectivity_.tolerance()) return point;
    }
    return std::nullopt;
  }

  void add_restraint(const RestraintRequest& request, std::size_t /*index*/) {
    Restraint restraint{request.name,   is_drawing() ? Target{} : connectivity_.target_of(request, request.on),
                        std::nullopt,   {},
                        request.forces, request.moments,
                        request.contact};
    for (const Position& corner : request.at) {
      restraint.at += corner.at / static_cast<double>(request.at.size());
      if (restraint.contact) restraint.contact->corners.push_back(corner.at);
    }
    if (request.centre) restraint.at = *request.centre;
    if (request.at.size() == 1) restraint.at = snapped(restraint.first, restraint.at);
    if (request.at.size() == 1 && restraint.contact) restraint.contact->corners = {restraint.at};
    if (request.against) {
      const Target second = is_drawing() ? Target{} : connectivity_.target_of(request, request.against);
      const std::optional<std::size_t> pin = pin_of(restraint.first, restraint.at);
      if (pin && pin == second.point && !restraint.first.body && !second.body) {
        throw Refusal("bad-value", "its two parts share this point, which joins them already; give each its own");
      }
      if (pin && pin == pin_of(second, restraint.at) && (request.contact || !request.forces.empty())) {
        const std::string cause =
            "both parts list this point, so a pin joins them there as well; take it out of the 'points' of one";
        // The pin would hold what the joint is meant to leave free.
        if (request.contact || request.forces.size() < (request_.plane ? 2U : 3U)) throw Refusal("bad-value", cause);
        warnings_.add(warning::kJointAtPin, fmt::format("joint.{}: {}", request.name, cause), "joint." + request.name);
      }
      restraint.second = second;
    }
    structure_.restraints.push_back(std::move(restraint));
  }

  // Moves a place onto the point if only round-off separates them, or the force would have a moment about the point.
  [[nodiscard]] Vec3 snapped(const Target& target, const Vec3& at) const {
    if (!target.point) return at;
    const Vec3& there = structure_.points[*target.point].at;
    return norm(there - at) <= 2 * connectivity_.tolerance() ? there : at;
  }

  void put(NamedLoad& named, const Target& target, Load load) {
    load.name = named.name;
    load.target = target;
    load.at = snapped(target, load.at);
    named.loads.push_back(structure_.loads.size());
    structure_.loads.push_back(std::move(load));
  }

  void put(NamedLoad& named, std::size_t beam, const BeamLoad& load) {
    std::vector<BeamLoad>& loads = structure_.members[beam].loads;
    named.beam_loads.push_back({beam, loads.size()});
    loads.push_back(load);
  }

  void add_concentrated(const LoadRequest& request, NamedLoad& named) {
    if (request.mass.value_or(0) != 0 && gravity_ == Vec3{}) {
      throw Refusal("no-gravity", "the study has no gravity, so its 'mass' would exert no force; give its 'force'");
    }
    named.force = request.mass ? *request.mass * gravity_ : request.force;
    named.moment = request.moment;
    const Connectivity::Attachment attachment =
        assembled_.only_resultant ? Connectivity::Attachment{} : connectivity_.attach(request);
    named.at = request.at ? request.at->at : anywhere_on(attachment.target);
    if (!attachment.beam)
      return put(named, attachment.target, {"", {}, named.at, named.force, named.moment, request.unknown});
    const LineSegment segment = connectivity_.axis_of(*attachment.beam);
    const double distance = segment.nearest(named.at);
    const Vec3 arm = named.at - segment.at(distance);
    const Vec3 moment = norm(arm) > connectivity_.tolerance() ? named.moment + cross(arm, named.force) : named.moment;
    put(named, *attachment.beam, {distance, distance, {}, {}, named.force, moment});
  }

  [[nodiscard]] Vec3 anywhere_on(const Target& target) const {
    if (!target.body) return options_.free_couples_at;
    const BodyRequest& body = request_.bodies[*target.body];
    return body.points.empty() ? body.centre : body.points.front().at;
  }

  void add_distributed(const LoadRequest& request, const LineSegment& line, NamedLoad& named) {
    const auto intensity = [&](double share) {
      return (1 - share) * request.intensities[0] + share * request.intensities[1];
    };
    const Load whole = resultant_of(line, request.direction, intensity(0), intensity(1));
    named.at = whole.at;
    if (assembled_.only_resultant) {
      named.force = whole.force;
      named.moment = whole.moment;
      put(named, Target{}, whole);
      return named.line_loads.push_back({named.loads.back(),
                                         {line.start, line.end},
                                         {intensity(0) * request.direction, intensity(1) * request.direction}});
    }
    for (auto [on, from, to] : connectivity_.stretches_of(line, request.on)) {
      LineSegment segment{line.at(from * line.length()), line.at(to * line.length())};
      if (on.kind == ElementRef::Kind::member) {
        const LineSegment beam = connectivity_.axis_of(on.index);
        if (beam.along(segment.start) > beam.along(segment.end)) {
          std::swap(segment.start, segment.end);
          std::swap(from, to);
        }
        const double start = beam.nearest(segment.start);
        const double end = beam.nearest(segment.end);
        if (end - start <= 1e-12 * beam.length()) continue;
        segment = {beam.at(start), beam.at(end)};
        put(named, on.index,
            {start, end, intensity(from) * request.direction, intensity(to) * request.direction, {}, {}});
      }
      const Load part = resultant_of(segment, request.direction, intensity(from), intensity(to));
      if (on.kind == ElementRef::Kind::body) {
        put(named, Target{std::nullopt, on.index}, part);
        named.line_loads.push_back({named.loads.back(),
                                    {segment.start, segment.end},
                                    {intensity(from) * request.direction, intensity(to) * request.direction}});
      }
      named.force += part.force;
      named.moment += part.moment + cross(part.at - named.at, part.force);
    }
    if (norm(named.moment) <= connectivity_.tolerance() * 1e-3 * norm(named.force)) named.moment = {};
  }

  // Nothing for a member without a mass. Refuses one that has a section but no density.
  std::optional<double> accelerated_mass(const MemberRequest& member, double length) {
    if (const std::optional<double> stated = stated_mass(member.self_weight, gravity_)) return stated;
    const MemberProperties& properties = request_.member_properties[member.properties];
    if (const std::optional<double> per_length = sections_.mass_per_length(properties)) return *per_length * length;
    if (!properties.has_weight.value_or(properties.area || !properties.section.empty())) return std::nullopt;
    throw Refusal("no-density", fmt::format("the mass of member {} is unknown; give it a 'density' or a material that "
                                            "has one, or leave it out on purpose with weight = false",
                                            member.name));
  }

  // Along a straight member the force per length varies linearly. Gives the forces at its ends that stand for it.
  std::vector<Load> put_on_member(NamedLoad& named, std::size_t index, const BodyForce& force) {
    const LineSegment axis = connectivity_.axis_of(index);
    const double mass = accelerated_mass(request_.members[index], axis.length()).value_or(0);
    if (mass == 0) return {};
    const Vec3 first = mass * force.at(axis.start);
    const Vec3 last = mass * force.at(axis.end);
    std::vector<Load> ends{{"", {}, axis.start, (2 * first + last) / 6, {}},
                           {"", {}, axis.end, (first + 2 * last) / 6, {}}};
    const Member& member = structure_.members[index];
    if (member.kind == Member::Kind::beam && !assembled_.only_resultant) {
      put(named, index, {0, axis.length(), first / axis.length(), last / axis.length(), {}, {}});
    } else {
      put(named, Target{member.points.front()}, ends.front());
      put(named, Target{member.points.back()}, ends.back());
    }
    return ends;
  }

  void add_body_force(const LoadRequest& request, const BodyForce& force, NamedLoad& named) {
    refuse_mass_loads(request, request_);
    std::vector<Load> parts;
    for (std::size_t i = 0; i < request_.bodies.size(); ++i) {
      if (!request.accelerates({ElementRef::Kind::body, i})) continue;
      const BodyRequest& body = request_.bodies[i];
      const std::optional<Load> part = body.parts ? resultant_on(geometry_.bodies[i], force)
                                                  : resultant_on(body, stated_mass(body.self_weight, gravity_), force);
      if (part) put(named, Target{std::nullopt, i}, parts.emplace_back(*part));
    }
    for (std::size_t i = 0; i < request_.members.size(); ++i) {
      if (request.accelerates({ElementRef::Kind::member, i}))
        std::ranges::copy(put_on_member(named, i, force), std::back_inserter(parts));
    }
    if (parts.empty()) throw Refusal("load-on-nothing", "nothing on which it acts has a mass");
    const Load sum = sum_of(parts);
    named.at = sum.at;
    named.force = sum.force;
    named.moment = sum.moment;
  }

  void add_load(const LoadRequest& request, std::size_t /*index*/) {
    NamedLoad named{request.name, NamedLoad::Kind::load, request.load_case, request.unknown};
    if (request.temperature) {
      named.at = request_.bodies[request.on.value().index].centre;
    } else if (request.body_force) {
      // A study that is only drawn may not have its masses yet.
      if (!is_drawing()) add_body_force(request, *request.body_force, named);
    } else if (request.at && request.to) {
      add_distributed(request, {request.at->at, request.to->at}, named);
    } else {
      add_concentrated(request, named);
    }
    assembled_.loads.push_back(std::move(named));
  }

  Vec3 weight_of(const SelfWeight& self_weight) {
    if (gravity_ == Vec3{}) {
      if (self_weight.weight.value_or(0) != 0) {
        throw Refusal("no-gravity",
                      "the study has no gravity, along which its 'weight' would act; give it as a [load]");
      }
      if (std::ranges::none_of(request_.loads, [](const LoadRequest& load) { return load.body_force.has_value(); }))
        warnings_.add(warning::kNoGravity, "there is no gravity, so the masses that are given exert no force");
      return {};
    }
    return self_weight.weight ? *self_weight.weight * unit(gravity_) : self_weight.mass.value_or(0) * gravity_;
  }

  void add_body_weight(const BodyRequest& body, std::size_t index) {
    if (!body.self_weight.weight && !body.self_weight.mass) return;
    NamedLoad named{body.name,   NamedLoad::Kind::body_weight, std::string(kSelfWeight), false,
                    body.centre, weight_of(body.self_weight)};
    put(named, Target{std::nullopt, index}, {"", {}, named.at, named.force, {}});
    assembled_.loads.push_back(std::move(named));
  }

  void add_member_weight(const MemberRequest& member, std::size_t index) {
    const LineSegment segment = connectivity_.axis_of(index);
    SelfWeight self_weight = member.self_weight;
    if (gravity_ != Vec3{}) {
      const auto [mass, is_new] = masses_.try_emplace(member.properties);
      if (is_new) mass->second = sections_.mass_per_length(request_.member_properties[member.properties]);
      if (mass->second) self_weight.mass = *mass->second * segment.length();
    }
    assembled_.member_weights.emplace_back();
    if (!self_weight.weight && !self_weight.mass) return;
    assembled_.member_weights.back() = assembled_.loads.size();
    NamedLoad named{member.name, NamedLoad::Kind::member_weight,      std::string(kSelfWeight),
                    false,       0.5 * (segment.start + segment.end), weight_of(self_weight)};
    if (member.kind == Member::Kind::beam && !assembled_.only_resultant) {
      const Vec3 intensity = named.force / segment.length();
      put(named, index, {0, segment.length(), intensity, intensity, {}, {}});
    } else {
      const std::vector<std::size_t>& points = structure_.members[index].points;
      for (const std::size_t end : {points.front(), points.back()}) {
        put(named, Target{end}, {"", {}, structure_.points[end].at, 0.5 * named.force, {}});
      }
    }
    assembled_.loads.push_back(std::move(named));
  }

  const StructureRequest& request_;
  const StructureGeometry& geometry_;
  const AssemblyOptions& options_;
  Warnings& warnings_;
  AssembledStructure assembled_;
  Structure& structure_;
  Connectivity connectivity_;
  MemberSections sections_;
  std::map<std::size_t, std::optional<double>> masses_;  // per length, for each of the member properties
  Vec3 gravity_;
};

// A case that no combination names was most likely forgotten, and every check would then pass without it.
void require_factors(const std::vector<NamedLoad>& loads, const std::vector<CombinationRequest>& combinations) {
  if (combinations.empty()) return;
  for (const NamedLoad& load : loads) {
    const bool is_weight = load.kind != NamedLoad::Kind::load;
    const auto has_factor = [&](const CombinationRequest& each) { return each.factors.contains(load.load_case); };
    if (load.unknown || (is_weight && load.force == Vec3{}) || std::ranges::any_of(combinations, has_factor)) continue;
    throw Refusal(
        "missing-key",
        fmt::format("no combination has a factor for the case '{}', which holds {} '{}'; give it one, or 0 to "
                    "leave it out",
                    load.load_case, is_weight ? "the weight of" : "the load", load.name),
        combinations.front().place);
  }
}

}  // namespace

AssembledStructure assemble(const StructureRequest& request, Evaluation& evaluation, const AssemblyOptions& options) {
  const bool is_drawing = options.detail == Detail::drawing;
  std::optional<StructureRequest> resolved;
  StructureGeometry geometry;
  const UnknownWeights unknown = is_drawing ? UnknownWeights::left_out : UnknownWeights::refused;
  if (refers_to_model(request)) geometry = resolve_model(resolved.emplace(request), evaluation, unknown);
  Assembler assembler(resolved ? *resolved : request, geometry, evaluation, options);
  assembler.add_all();
  if (options.detail == Detail::elastic) assembler.add_stiffness();
  AssembledStructure assembled = assembler.take();
  if (!is_drawing) require_factors(assembled.loads, request.combinations);
  assembled.geometry = std::move(geometry);
  return assembled;
}

double factor_of(const NamedLoad& load, const Factors* factors) {
  if (factors == nullptr || load.unknown) return 1;
  const auto found = factors->find(load.load_case);
  return found == factors->end() ? 0 : found->second;
}

SolvedStructure loaded(const AssembledStructure& assembled, const Factors* factors) {
  SolvedStructure solution{"", assembled.structure, {}};
  Structure& structure = solution.structure;
  for (const NamedLoad& named : assembled.loads) {
    const double factor = factor_of(named, factors);
    const auto scale = [factor](auto&... vectors) { ((vectors = factor * vectors), ...); };
    for (const std::size_t index : named.loads) scale(structure.loads[index].force, structure.loads[index].moment);
    for (const auto& [member, index] : named.beam_loads) {
      BeamLoad& load = structure.members[member].loads[index];
      scale(load.intensity_from, load.intensity_to, load.force, load.moment);
    }
    for (LineLoad spread : named.line_loads) {
      scale(spread.intensities[0], spread.intensities[1]);
      solution.line_loads.push_back(spread);
    }
  }
  return solution;
}

}  // namespace guldin
