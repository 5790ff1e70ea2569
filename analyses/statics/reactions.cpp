#include "analyses/statics/reactions.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>

#include "analyses/statics/names.hpp"
#include "core/unknown.hpp"

namespace guldin {
namespace {

// By point: the names of the bodies, members and ropes that meet there.
std::vector<std::vector<std::string>> parts_at_points(const Structure& structure) {
  std::vector<std::vector<std::string>> names(structure.points.size());
  const auto meet = [&](std::size_t point, const std::string& name) {
    if (names[point].empty() || names[point].back() != name) names[point].push_back(name);
  };
  for (const Body& body : structure.bodies) {
    for (const std::size_t point : body.points) meet(point, body.name);
  }
  for (const Member& member : structure.members) {
    for (const std::size_t point : member.points) meet(point, member.name);
  }
  for (const Rope& rope : structure.ropes) {
    for (const Rope::Stop& stop : rope.path) meet(stop.point, rope.name);
  }
  return names;
}

}  // namespace

ReactionResult reaction_result(const Structure& structure, const Restraint& restraint, const Reaction& reaction,
                               const Units& units) {
  // One that cannot hold a moment exerts none, even where there is no equilibrium.
  const bool holds_moment = !restraint.moments.empty() || (restraint.contact && restraint.contact->corners.size() > 1);
  const Vec3 moment = holds_moment || !std::isnan(norm(reaction.moment)) ? reaction.moment : Vec3{};
  ReactionResult result{restraint.name, force_couple(reaction.force, moment, structure.plane), restraint.at};
  if (restraint.second) {
    result.between =
        std::vector{target_name(structure, restraint.first, units), target_name(structure, *restraint.second, units)};
  }
  if (restraint.contact) result.contact = ReactionResult::Contact{reaction.normal, reaction.friction, reaction.state};
  return result;
}

std::vector<BodyResult> body_results(const Structure& structure, const Equilibrium& equilibrium) {
  if (structure.bodies.empty()) return {};
  const std::vector<std::vector<std::string>> parts = parts_at_points(structure);
  std::vector<BodyResult> results;
  for (std::size_t i = 0; i < structure.bodies.size(); ++i) {
    const Body& body = structure.bodies[i];
    std::vector<PinResult> pins;
    for (std::size_t k = 0; k < body.points.size(); ++k) {
      const std::size_t point = body.points[k];
      if (structure.points[point].name.empty()) continue;
      PinResult pin{structure.points[point].name, force_couple(equilibrium.pins[i][k], {}, structure.plane),
                    parts[point]};
      pin.joins.erase(std::ranges::find(pin.joins, body.name));
      pins.push_back(pin);
      for (const auto& [alias, original] : structure.aliases) {
        if (original == point) pins.push_back({structure.points[alias].name, pin.components, pin.joins});
      }
    }
    if (!pins.empty()) results.push_back({body.name, std::move(pins)});
  }
  return results;
}

std::vector<RopeResult> rope_results(const Structure& structure, const Equilibrium& equilibrium) {
  std::vector<RopeResult> results;
  results.reserve(structure.ropes.size());
  for (std::size_t i = 0; i < structure.ropes.size(); ++i)
    results.push_back({structure.ropes[i].name, equilibrium.tensions[i]});
  return results;
}

std::vector<PointResult> point_results(const Structure& structure, const Equilibrium& equilibrium) {
  std::vector<PointResult> results;
  results.reserve(structure.points.size());
  for (std::size_t i = 0; i < structure.points.size(); ++i) {
    if (structure.points[i].name.empty()) continue;
    Vec3 u = equilibrium.displacements.empty() ? Vec3{kUnknown, kUnknown, kUnknown} : equilibrium.displacements[i];
    if (structure.plane) u.z = 0;
    results.push_back({structure.points[i].name, u});
  }
  return results;
}

std::optional<std::string> contact_state_name(const ReactionResult::Contact& contact) {
  constexpr std::array kNames{"", "holds", "slides", "open"};
  if (contact.state == Reaction::State::none) return std::nullopt;
  return kNames.at(static_cast<std::size_t>(contact.state));
}

const ResultFields<ReactionResult>& reaction_fields() {
  using R = ReactionResult;
  static const auto contact =
      ResultFields<R::Contact>()
          .add({"normal", "Normal", kForce, "normal force of a contact"}, &R::Contact::normal)
          .add({"friction", "Friction", kForce, "friction force of a contact"}, &R::Contact::friction)
          .add_or_null(described("state", "whether a contact holds, slides or is open"), &contact_state_name);
  static const auto fields =
      ResultFields<R>()
          .include(force_couple_fields(), &R::components)
          .add({"at", "", kLength, "where the force acts, and the point that the moments are taken about"}, &R::at)
          .add(described("between", "the first and the second part of a joint"), &R::between)
          .include(contact, &R::contact);
  return fields;
}

const ResultFields<BodyResult>& body_fields() {
  static const auto pin =
      ResultFields<PinResult>()
          .include_again(force_fields(), &PinResult::components)
          .add(described("joins", "the other bodies, members and ropes that meet there"), &PinResult::joins);
  static const auto fields = ResultFields<BodyResult>().add_named(
      described("at", "what the pin at this point exerts on the body"), pin, &BodyResult::pins);
  return fields;
}

const ResultFields<RopeResult>& rope_fields() {
  static const auto fields = ResultFields<RopeResult>().add(
      {"tension", "Tension", kForce, "tension, the same all along"}, &RopeResult::tension);
  return fields;
}

const ResultFields<PointResult>& displacement_fields() {
  using R = PointResult;
  static const auto fields =
      ResultFields<R>()
          .add({"ux", "ux", kLength, "movement along x"}, [](const R& point) { return point.displacement.x; })
          .add({"uy", "uy", kLength, "movement along y"}, [](const R& point) { return point.displacement.y; })
          .add({"uz", "uz", kLength, "movement along z"}, [](const R& point) { return point.displacement.z; });
  return fields;
}

}  // namespace guldin
