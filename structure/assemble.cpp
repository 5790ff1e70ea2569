#include "structure/assemble.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "structure/each_request.hpp"
#include "structure/makes.hpp"
#include "structure/sites.hpp"
#include "structure/warnings.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

// The resultant of a load that varies linearly along a track: at its centroid, or midway if it changes its sign.
Load resultant_of(const Track& track, const Vec3& direction, double first, double last) {
  const double length = track.length();
  const double total = length * (first + last) / 2;
  if (first * last >= 0 && total != 0) {
    return {"", {}, track.at(length * (first + 2 * last) / (3 * (first + last))), total * direction, {}};
  }
  const Vec3 couple = length * (last - first) / 12 * cross(track.end - track.start, direction);
  return {"", {}, track.at(length / 2), total * direction, couple};
}

enum class Detail { loose, rigid, elastic };

class Assembler {
 public:
  Assembler(const StaticsRequest& request, Evaluation& evaluation, bool loose)
      : request_(request),
        loose_(loose),
        warnings_(evaluation.results.warnings),
        structure_(assembly_.structure),
        sites_(request, structure_, evaluation.study.units, warnings_),
        makes_(request, evaluation) {
    if (evaluation.study.gravity.acts) gravity_ = evaluation.study.gravity.in(request.plane);
    structure_.plane = request.plane;
    assembly_.supports = request.supports.size();
    assembly_.only_resultant = loose || request.asks_only_resultant();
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
    sites_.connect();
    each("joint", request_.joints, &Assembler::add_restraint);
    each("support", request_.supports, &Assembler::add_restraint);
    // A point that a joint holds is in use for the supports, but these are listed first.
    std::vector<Restraint>& restraints = structure_.restraints;
    std::rotate(restraints.begin(), restraints.begin() + std::ssize(request_.joints), restraints.end());
    each("load", request_.loads, &Assembler::add_load);
    each("body", request_.bodies, &Assembler::add_body_weight);
    each("member", request_.members, &Assembler::add_member_weight);
  }

  void add_stiffness() {
    sites_.join_idle_points();
    std::map<std::pair<std::size_t, bool>, std::size_t> known;
    std::vector<Stiffness> stiffnesses;
    for_each_request("member", request_.members, [&](const MemberRequest& member, std::size_t index) {
      const bool is_beam = member.kind == Member::Kind::beam;
      const auto [found, is_new] = known.try_emplace({member.make, is_beam}, known.size());
      if (is_new) {
        stiffnesses.push_back(makes_.stiffness_of(request_.makes[member.make], is_beam));
        assembly_.strengths.push_back(makes_.strength_of(request_.makes[member.make], is_beam));
      }
      structure_.members[index].stiffness = stiffnesses[found->second];
      assembly_.member_strengths.push_back(found->second);
    });
  }

  Assembly take() { return std::move(assembly_); }

 private:
  void add_body(const BodyRequest& request, std::size_t /*index*/) {
    Body body{request.name, {}};
    for (const Spot& spot : request.points) {
      const std::size_t point = sites_.point_of(spot);
      if (std::ranges::find(body.points, point) == body.points.end()) body.points.push_back(point);
    }
    structure_.bodies.push_back(std::move(body));
  }

  void add_member(const MemberRequest& request, std::size_t index) {
    Member& member = structure_.members.emplace_back(
        Member{request.name, request.kind, {sites_.point_of(request.ends[0]), sites_.point_of(request.ends[1])}});
    const double length = sites_.track_of(index).length();
    if (length <= sites_.tolerance()) throw Refusal("no-length", "it has no length, as its ends lie at the same place");
    member.spring_force = request.spring_rate * (length - request.free_length);
    member.spring_rate = request.spring_rate;
    member.hinged = request.hinged;
    member.up = request.up;
  }

  void add_rope(const RopeRequest& request, std::size_t /*index*/) {
    Rope rope{request.name, {}};
    for (const RopeRequest::Stop& stop : request.path) rope.path.push_back({sites_.point_of(stop.spot), stop.radius});
    structure_.ropes.push_back(std::move(rope));
  }

  // The point through which the site is pinned at this place, if any.
  [[nodiscard]] std::optional<std::size_t> pin_of(const Site& site, const Vec3& at) const {
    if (site.point || !site.body) return site.point;
    for (const std::size_t point : structure_.bodies[*site.body].points) {
      if (norm(structure_.points[point].at - at) <= sites_.tolerance()) return point;
    }
    return std::nullopt;
  }

  void add_restraint(const RestraintRequest& request, std::size_t /*index*/) {
    Restraint restraint{request.name,   loose_ ? Site{} : sites_.site_of(request, request.on),
                        std::nullopt,   {},
                        request.forces, request.moments,
                        request.contact};
    for (const Spot& corner : request.at) {
      restraint.at += corner.at / static_cast<double>(request.at.size());
      if (restraint.contact) restraint.contact->corners.push_back(corner.at);
    }
    if (request.centre) restraint.at = *request.centre;
    if (request.at.size() == 1) restraint.at = snapped(restraint.first, restraint.at);
    if (request.at.size() == 1 && restraint.contact) restraint.contact->corners = {restraint.at};
    if (request.against) {
      const Site second = loose_ ? Site{} : sites_.site_of(request, request.against);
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

  // Coordinates that are a point's but for round-off would have a moment about it.
  [[nodiscard]] Vec3 snapped(const Site& site, const Vec3& at) const {
    if (!site.point) return at;
    const Vec3& there = structure_.points[*site.point].at;
    return norm(there - at) <= 2 * sites_.tolerance() ? there : at;
  }

  void put(NamedLoad& named, const Site& site, Load load) {
    load.name = named.name;
    load.site = site;
    load.at = snapped(site, load.at);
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
    const Sites::Seat seat = assembly_.only_resultant ? Sites::Seat{} : sites_.seat_of(request);
    named.at = request.at ? request.at->at : anywhere_on(seat.site);
    if (!seat.beam) return put(named, seat.site, {"", {}, named.at, named.force, named.moment, request.unknown});
    const Track track = sites_.track_of(*seat.beam);
    const double distance = track.nearest(named.at);
    const Vec3 arm = named.at - track.at(distance);
    const Vec3 moment = norm(arm) > sites_.tolerance() ? named.moment + cross(arm, named.force) : named.moment;
    put(named, *seat.beam, {distance, distance, {}, {}, named.force, moment});
  }

  [[nodiscard]] Vec3 anywhere_on(const Site& site) const {
    if (!site.body) return request_.about;
    const BodyRequest& body = request_.bodies[*site.body];
    return body.points.empty() ? body.centre : body.points.front().at;
  }

  void add_distributed(const LoadRequest& request, const Track& line, NamedLoad& named) {
    const auto intensity = [&](double share) {
      return (1 - share) * request.intensities[0] + share * request.intensities[1];
    };
    const Load whole = resultant_of(line, request.direction, intensity(0), intensity(1));
    named.at = whole.at;
    if (assembly_.only_resultant) {
      named.force = whole.force;
      named.moment = whole.moment;
      put(named, Site{}, whole);
      return named.spreads.push_back({named.loads.back(),
                                      {line.start, line.end},
                                      {intensity(0) * request.direction, intensity(1) * request.direction}});
    }
    for (auto [on, from, to] : sites_.stretches_of(line, request.on)) {
      Track track{line.at(from * line.length()), line.at(to * line.length())};
      if (on.kind == Holder::Kind::member) {
        const Track beam = sites_.track_of(on.index);
        if (beam.along(track.start) > beam.along(track.end)) {
          std::swap(track.start, track.end);
          std::swap(from, to);
        }
        const double start = beam.nearest(track.start);
        const double end = beam.nearest(track.end);
        if (end - start <= 1e-12 * beam.length()) continue;
        track = {beam.at(start), beam.at(end)};
        put(named, on.index,
            {start, end, intensity(from) * request.direction, intensity(to) * request.direction, {}, {}});
      }
      const Load part = resultant_of(track, request.direction, intensity(from), intensity(to));
      if (on.kind == Holder::Kind::body) {
        put(named, Site{std::nullopt, on.index}, part);
        named.spreads.push_back({named.loads.back(),
                                 {track.start, track.end},
                                 {intensity(from) * request.direction, intensity(to) * request.direction}});
      }
      named.force += part.force;
      named.moment += part.moment + cross(part.at - named.at, part.force);
    }
    if (norm(named.moment) <= sites_.tolerance() * 1e-3 * norm(named.force)) named.moment = {};
  }

  void add_load(const LoadRequest& request, std::size_t /*index*/) {
    NamedLoad named{request.name, NamedLoad::Kind::load, request.load_case, request.unknown};
    if (request.at && request.to) {
      add_distributed(request, {request.at->at, request.to->at}, named);
    } else {
      add_concentrated(request, named);
    }
    assembly_.loads.push_back(std::move(named));
  }

  Vec3 weight_of(const Heaviness& heaviness) {
    if (gravity_ == Vec3{}) {
      if (heaviness.weight.value_or(0) != 0) {
        throw Refusal("no-gravity",
                      "the study has no gravity, along which its 'weight' would act; give it as a [load]");
      }
      warnings_.add(warning::kNoGravity, "there is no gravity, so the masses that are given exert no force");
      return {};
    }
    return heaviness.weight ? *heaviness.weight * unit(gravity_) : heaviness.mass.value_or(0) * gravity_;
  }

  void add_body_weight(const BodyRequest& body, std::size_t index) {
    if (!body.heaviness.weight && !body.heaviness.mass) return;
    NamedLoad named{body.name,   NamedLoad::Kind::body_weight, std::string(kSelfWeight), false,
                    body.centre, weight_of(body.heaviness)};
    put(named, Site{std::nullopt, index}, {"", {}, named.at, named.force, {}});
    assembly_.loads.push_back(std::move(named));
  }

  void add_member_weight(const MemberRequest& member, std::size_t index) {
    const Track track = sites_.track_of(index);
    Heaviness heaviness = member.heaviness;
    if (gravity_ != Vec3{}) {
      const auto [mass, is_new] = masses_.try_emplace(member.make);
      if (is_new) mass->second = makes_.mass_per_length(request_.makes[member.make]);
      if (mass->second) heaviness.mass = *mass->second * track.length();
    }
    assembly_.member_weights.emplace_back();
    if (!heaviness.weight && !heaviness.mass) return;
    assembly_.member_weights.back() = assembly_.loads.size();
    NamedLoad named{member.name, NamedLoad::Kind::member_weight,  std::string(kSelfWeight),
                    false,       0.5 * (track.start + track.end), weight_of(heaviness)};
    if (member.kind == Member::Kind::beam && !assembly_.only_resultant) {
      const Vec3 intensity = named.force / track.length();
      put(named, index, {0, track.length(), intensity, intensity, {}, {}});
    } else {
      const std::vector<std::size_t>& points = structure_.members[index].points;
      for (const std::size_t end : {points.front(), points.back()}) {
        put(named, Site{end}, {"", {}, structure_.points[end].at, 0.5 * named.force, {}});
      }
    }
    assembly_.loads.push_back(std::move(named));
  }

  const StaticsRequest& request_;
  bool loose_;
  Warnings& warnings_;
  Assembly assembly_;
  Structure& structure_;
  Sites sites_;
  Makes makes_;
  std::map<std::size_t, std::optional<double>> masses_;  // per length, by make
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

Assembly assembled(const StaticsRequest& given, Evaluation& evaluation, Detail detail) {
  std::optional<StaticsRequest> resolved;
  Modelling modelling;
  const UnknownWeights unknown = detail == Detail::loose ? UnknownWeights::left_out : UnknownWeights::refused;
  if (refers_to_model(given)) modelling = resolve_model(resolved.emplace(given), evaluation, unknown);
  Assembler assembler(resolved ? *resolved : given, evaluation, detail == Detail::loose);
  assembler.add_all();
  if (detail == Detail::elastic) assembler.add_stiffness();
  Assembly assembly = assembler.take();
  if (detail != Detail::loose) require_factors(assembly.loads, given.combinations);
  assembly.modelling = std::move(modelling);
  return assembly;
}

}  // namespace

Assembly assemble(const StaticsRequest& request, Evaluation& evaluation) {
  return assembled(request, evaluation, Detail::elastic);
}

Assembly assemble_rigid(const StaticsRequest& request, Evaluation& evaluation) {
  return assembled(request, evaluation, Detail::rigid);
}

Assembly assemble_loosely(const StaticsRequest& request, Evaluation& evaluation) {
  return assembled(request, evaluation, Detail::loose);
}

double factor_of(const NamedLoad& load, const Factors* factors) {
  if (factors == nullptr || load.unknown) return 1;
  const auto found = factors->find(load.load_case);
  return found == factors->end() ? 0 : found->second;
}

SolvedStructure loaded(const Assembly& assembly, const Factors* factors) {
  SolvedStructure solution{"", assembly.structure, {}};
  Structure& structure = solution.structure;
  for (const NamedLoad& named : assembly.loads) {
    const double factor = factor_of(named, factors);
    const auto scale = [factor](auto&... vectors) { ((vectors = factor * vectors), ...); };
    for (const std::size_t index : named.loads) scale(structure.loads[index].force, structure.loads[index].moment);
    for (const auto& [member, index] : named.beam_loads) {
      BeamLoad& load = structure.members[member].loads[index];
      scale(load.intensity_from, load.intensity_to, load.force, load.moment);
    }
    for (SpreadLoad spread : named.spreads) {
      scale(spread.intensities[0], spread.intensities[1]);
      solution.spread_loads.push_back(spread);
    }
  }
  return solution;
}

}  // namespace guldin
