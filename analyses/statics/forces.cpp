#include "analyses/statics/forces.hpp"

#include <algorithm>

#include "analyses/statics/quantities.hpp"
#include "analyses/statics/words.hpp"
#include "statics/free_body.hpp"
#include "study/evaluate/evaluation.hpp"

namespace guldin {
namespace {

constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

Value texts(const std::vector<std::string>& names) { return Value::List(names.begin(), names.end()); }

// The word for an enumerator; null for an empty one.
template <class Enum>
Value word(Enum which, std::initializer_list<std::string_view> words) {
  const std::string_view text = words.begin()[static_cast<std::size_t>(which)];
  return text.empty() ? Value() : Value(std::string(text));
}

// In a plane, what lies out of it is 0 even where the rest is unknown.
Value force_value(const Vec3& force, bool plane) {
  Value value;
  set_quantities(value, statics_quantities("force"),
                 {{"fx", force.x}, {"fy", force.y}, {"fz", plane ? 0 : force.z}, {"magnitude", norm(force)}});
  return value;
}

Value force_value(const Vec3& force, const Vec3& moment, bool plane) {
  Value value = force_value(force, plane);
  set_quantities(value, statics_quantities("force"),
                 {{"mx", plane ? 0 : moment.x}, {"my", plane ? 0 : moment.y}, {"mz", moment.z}});
  return value;
}

Value reduced_value(std::span<const AppliedForce> forces, const Vec3& about, bool plane) {
  const Resultant sum = resultant_of(forces, about);
  return force_value(sum.force, sum.moment, plane);
}

// What is no more than the solver's round-off shows as 0; the residual tells how much that is.
Value balance_value(std::span<const AppliedForce> forces, const Vec3& about, bool plane) {
  Resultant sum = resultant_of(forces, about);
  double force = 0;
  double moment = 0;
  for (const AppliedForce& one : forces) {
    force += norm(one.force);
    moment += norm(one.force) * norm(one.at - about) + norm(one.moment);
  }
  for (int i = 0; i < 3; ++i) {
    if (std::abs(sum.force[i]) < 1e-10 * force) sum.force[i] = 0;
    if (std::abs(sum.moment[i]) < 1e-10 * moment) sum.moment[i] = 0;
  }
  return force_value(sum.force, sum.moment, plane);
}

std::string site_words(const Structure& structure, const Target& site, const Units& units) {
  return site.body ? structure.bodies[*site.body].name : point_words(structure, site.point.value(), units);
}

Value sums_value(const Structure& structure, const Equilibrium& equilibrium, const Vec3& about) {
  std::vector<AppliedForce> loads = known_loads(structure);
  for (std::size_t i = 0; i < structure.loads.size(); ++i) {
    const Load& load = structure.loads[i];
    const double factor = equilibrium.load_factors[i];
    if (load.unknown) loads.push_back({load.at, factor * load.force, factor * load.moment});
  }
  std::vector<AppliedForce> forces;
  for (std::size_t i = 0; i < structure.restraints.size(); ++i) {
    const Reaction& reaction = equilibrium.reactions[i];
    if (!structure.restraints[i].second)
      forces.push_back({structure.restraints[i].at, reaction.force, reaction.moment});
  }
  Value value;
  value["about"] = Value::vector(about, kLength);
  value["loads"] = reduced_value(loads, about, structure.plane);
  value["reactions"] = balance_value(forces, about, structure.plane);
  forces.insert(forces.end(), loads.begin(), loads.end());
  value["total"] = balance_value(forces, about, structure.plane);
  return value;
}

Value motion_value(const Structure& structure, const Motion& motion, std::string words) {
  Value value;
  value["words"] = std::move(words);
  value["driven"] = Value::truth(motion.driven);
  for (std::size_t i = 0; i < motion.points.size(); ++i) {
    const std::string& name = structure.points[i].name;
    if (!name.empty()) value["points"][name] = Value::vector(motion.points[i], kLength);
  }
  for (std::size_t i = 0; i < motion.bodies.size(); ++i) {
    Value& body = value["bodies"][structure.bodies[i].name];
    body["about"] = Value::vector(motion.bodies[i].about, kLength);
    body["shift"] = Value::vector(motion.bodies[i].shift, kLength);
    body["turn"] = Value::vector(motion.bodies[i].turn, kAngle);
  }
  return value;
}

Value restraint_value(const Structure& structure, const Restraint& restraint, const Reaction& reaction,
                      const Units& units) {
  // It exerts no moment that it does not hold, even without equilibrium.
  const bool holds_moment = !restraint.moments.empty() || (restraint.contact && restraint.contact->corners.size() > 1);
  Value value = force_value(
      reaction.force, holds_moment || !std::isnan(norm(reaction.moment)) ? reaction.moment : Vec3{}, structure.plane);
  value["at"] = Value::vector(restraint.at, kLength);
  if (restraint.second) {
    value["between"] =
        Value::List{site_words(structure, restraint.first, units), site_words(structure, *restraint.second, units)};
  }
  if (restraint.contact) {
    set_quantities(value, statics_quantities("force"), {{"normal", reaction.normal}, {"friction", reaction.friction}});
    value["state"] = word(reaction.state, {"", "holds", "slides", "open"});
  }
  return value;
}

// By point: the bodies, members and ropes that meet there.
std::vector<std::vector<std::string>> meetings(const Structure& structure) {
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

void set_pins(Value& values, const Structure& structure, const Equilibrium& equilibrium) {
  if (structure.bodies.empty()) return;
  const std::vector<std::vector<std::string>> names = meetings(structure);
  for (std::size_t i = 0; i < structure.bodies.size(); ++i) {
    const Body& body = structure.bodies[i];
    for (std::size_t k = 0; k < body.points.size(); ++k) {
      const std::string& point = structure.points[body.points[k]].name;
      if (point.empty()) continue;
      Value pin = force_value(equilibrium.pins[i][k], structure.plane);
      std::vector<std::string> others = names[body.points[k]];
      others.erase(std::ranges::find(others, body.name));
      pin["joins"] = texts(others);
      Value& pins = values["body"][body.name]["at"];
      pins[point] = pin;
      for (const auto& [alias, same] : structure.aliases) {
        if (same == body.points[k]) pins[structure.points[alias].name] = pin;
      }
    }
  }
}

std::pair<std::string, std::string> cause_of(const Structure& structure, const Action& action, const Units& units) {
  switch (action.cause) {
    case Action::Cause::load:
      return {"load", structure.loads[action.index].name};
    case Action::Cause::restraint:
      return {structure.restraints[action.index].second ? "joint" : "support", structure.restraints[action.index].name};
    case Action::Cause::member:
      return {"member", structure.members[action.index].name};
    case Action::Cause::rope:
      return {"rope", structure.ropes[action.index].name};
    case Action::Cause::pin:
      break;
  }
  if (action.on.point) return {"body", structure.bodies[action.index].name};
  return {"pin", point_words(structure, action.index, units)};
}

}  // namespace

std::string failure_name(Failure failure) {
  constexpr std::array kNames{"", "mechanism", "slip", "tip", "lift-off", "slack", "buckling", "unstable"};
  return kNames.at(static_cast<std::size_t>(failure));
}

Value load_value(const AppliedForce& load, const Vec3& about, bool plane) {
  Value value = reduced_value({&load, 1}, about, plane);
  value["at"] = Value::vector(load.at, kLength);
  return value;
}

Value resultant_value(std::span<const AppliedForce> loads, const Vec3& about, const std::optional<Vec3>& axis,
                      bool plane) {
  const Resultant sum = resultant_of(loads, about);
  const std::optional<CentralAxis> wrench = wrench_of(sum);
  const auto crossing = [&](int coordinate) { return wrench ? wrench->crossing(coordinate) : std::nullopt; };
  Value value = force_value(sum.force, sum.moment, plane);
  const auto set = [&](Numbers numbers) { set_quantities(value, statics_quantities("resultant"), numbers); };
  set({{"moment", norm(sum.moment)}});
  if (axis) set({{"moment_about_axis", moment_about_axis(sum, *axis)}});
  if (plane) {
    set({{"angle", wrench ? std::atan2(sum.force.y, sum.force.x) : kUnknown},
         {"x_intercept", crossing(1) ? crossing(1)->x : kUnknown},
         {"y_intercept", crossing(0) ? crossing(0)->y : kUnknown}});
  } else {
    value["direction_angles"] = wrench ? Value::vector(wrench->direction_angles(), kAngle) : Value();
    set({{"wrench_moment", wrench ? wrench->moment : kUnknown}, {"pitch", wrench ? wrench->pitch : kUnknown}});
    for (const auto& [name, coordinate] : {std::pair{"xy_point", 2}, {"xz_point", 1}, {"yz_point", 0}}) {
      value[name] = crossing(coordinate) ? Value::vector(*crossing(coordinate), kLength) : Value();
    }
  }
  const char* without_force = norm(sum.moment) > 0 ? "couple" : "none";
  value["kind"] = std::string(!wrench ? without_force : wrench->moment == 0 ? "force" : "wrench");
  value["about"] = Value::vector(about, kLength);
  value["dimensions"] = Value::count(plane ? 2 : 3);
  return value;
}

Value statics_value(const Structure& structure, const Equilibrium& equilibrium, const Vec3& about, const Units& units) {
  Value value;
  value["status"] = word(equilibrium.status, {"determinate", "indeterminate", "no-equilibrium"});
  value["failure"] = equilibrium.failure == Failure{} ? Value() : Value(failure_name(equilibrium.failure));
  value["words"] = status_words(structure, equilibrium, units);
  value["dimensions"] = Value::count(structure.plane ? 2 : 3);
  value["redundants"] = Value::count(equilibrium.redundants);
  value["mechanisms"] = Value::count(equilibrium.mechanisms);
  value["slack_mechanisms"] = Value::count(equilibrium.slack_mechanisms);
  value["spins"] = Value::count(equilibrium.spins);
  value["residual"] = Quantity{equilibrium.residual, kNumber};
  value["only_shown_to_exist"] = Value::truth(equilibrium.only_shown_to_exist);

  std::vector<std::string> idle;
  for (std::size_t i = 0; i < structure.members.size(); ++i) {
    const MemberForce& force = equilibrium.members[i];
    if (structure.members[i].kind == Member::Kind::bar && force.axial == 0) idle.push_back(structure.members[i].name);
  }
  value["zero_force_members"] = texts(idle);
  const Redundancy redundant = redundancy_of(structure, equilibrium);
  value["redundant_supports"] = texts(redundant.supports);
  value["redundant_joints"] = texts(redundant.joints);
  value["redundant_members"] = texts(redundant.members);
  value["redundant_ropes"] = texts(redundant.ropes);

  Value::List motions;
  for (const Motion& motion : equilibrium.motions) {
    const bool tips = motions.empty() && equilibrium.failure == Failure::tip;
    const bool buckles = motions.empty() && equilibrium.failure == Failure::buckling;
    motions.push_back(motion_value(structure, motion,
                                   buckles ? buckling_words(structure, equilibrium.stability)
                                           : motion_words(structure, motion, units, tips ? "tip" : "turn")));
  }
  value["motions"] = std::move(motions);
  value["sums"] = equilibrium.has_forces() ? sums_value(structure, equilibrium, about) : Value();
  return value;
}

void set_forces(Value& values, const Structure& structure, const Equilibrium& equilibrium, const Units& units) {
  for (std::size_t i = 0; i < structure.restraints.size(); ++i) {
    const Restraint& restraint = structure.restraints[i];
    values[restraint.second ? "joint" : "support"][restraint.name] =
        restraint_value(structure, restraint, equilibrium.reactions[i], units);
  }
  set_pins(values, structure, equilibrium);
  for (std::size_t i = 0; i < structure.ropes.size(); ++i) {
    set_quantities(values["rope"][structure.ropes[i].name], statics_quantities("rope"),
                   {{"tension", equilibrium.tensions[i]}});
  }
  const bool moves = !equilibrium.displacements.empty();
  for (std::size_t i = 0; i < structure.points.size(); ++i) {
    if (structure.points[i].name.empty()) continue;
    const Vec3 u = moves ? equilibrium.displacements[i] : Vec3{kUnknown, kUnknown, kUnknown};
    set_quantities(values["point"][structure.points[i].name], statics_quantities("point"),
                   {{"ux", u.x}, {"uy", u.y}, {"uz", structure.plane ? 0 : u.z}});
  }
}

Value free_body_value(const Structure& structure, const Equilibrium& equilibrium, std::span<const std::size_t> points,
                      std::span<const std::size_t> bodies, const Units& units) {
  const FreeBody part = isolate(structure, equilibrium, points, bodies);
  Value::List list;
  std::vector<AppliedForce> all;
  const auto add = [&](const AppliedForce& force, std::string cause, std::string name, std::string on) {
    all.push_back(force);
    Value& value = list.emplace_back(load_value(force, part.sum.about, structure.plane));
    value["cause"] = std::move(cause);
    value["name"] = std::move(name);
    value["on"] = std::move(on);
    value["couple"] = Value::vector(force.moment, kForce * kLength);
  };
  for (const Action& action : part.actions) {
    auto [cause, name] = cause_of(structure, action, units);
    add({action.at, action.force, action.moment}, std::move(cause), std::move(name),
        site_words(structure, action.on, units));
  }
  for (const auto& [member, load] : part.carried) add(load, "load", "", structure.members[member].name);
  const bool stands = equilibrium.has_forces();
  Value value;
  value["forces"] = stands ? Value(std::move(list)) : Value();
  value["about"] = Value::vector(part.sum.about, kLength);
  value["sum"] = stands ? balance_value(all, part.sum.about, structure.plane) : Value();
  value["residual"] = Quantity{part.residual, kNumber};
  return value;
}

}  // namespace guldin
