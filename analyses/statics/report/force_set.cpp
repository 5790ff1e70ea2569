#include "analyses/statics/report/force_set.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <span>
#include <string_view>
#include <unordered_set>

namespace guldin {
namespace {

using Role = Arrow::Role;

constexpr double kRoundOff = 1e-9;
constexpr std::size_t kMostNames = 100;  // of loads; more are never labelled

bool is_known(const Vec3& v) { return !std::isnan(norm(v)); }

// Along the direction. It is known even if a component at right angles to that is not.
double component(const Vec3& v, const Vec3& direction) {
  double sum = 0;
  for (int i = 0; i < 3; ++i) sum += direction[i] == 0 ? 0 : v[i] * direction[i];
  return sum;
}

class ForceCollector {
 public:
  explicit ForceCollector(const SolvedStructure& solution)
      : structure_(solution.structure), equilibrium_(solution.equilibrium), line_loads_(solution.line_loads) {}

  // This one also tells weights from loads, and names the loads on beams.
  explicit ForceCollector(const Loading& loading) : ForceCollector(*loading.solution) {
    loads_ = loading.loads;
    for (const LoadResult& weight : loading.weights) weights_.insert(weight.name);
    for (const LoadResult& load : loading.loads) weights_.erase(load.name);
  }

  void add_load(std::size_t index, bool with_force, bool with_couple) {
    const Load& load = structure_.loads[index];
    const auto line_load = std::ranges::lower_bound(line_loads_, index, {}, &LineLoad::load);
    if (line_load != line_loads_.end() && line_load->load == index) {
      return add_profile(
          load.name, {line_load->ends, line_load->intensities, {load.at, load.force, load.moment}, load.target.body});
    }
    const std::vector<double>& found = equilibrium_.load_factors;
    const double factor = !load.unknown ? 1 : (found.empty() ? std::nan("") : found[index]);
    const bool is_weight = weights_.contains(load.name);
    const std::string name =
        !is_weight ? load.name : (structure_.bodies.size() == 1 && load.target.body ? "W" : "W " + load.name);
    const AppliedForce given{load.at, with_force ? load.force : Vec3{}, with_couple ? load.moment : Vec3{}};
    add_applied(name, is_weight && load.target.body ? Role::weight : Role::load, given, factor);
  }

  void add_beam_load(const Member& beam, const BeamLoad& load) {
    const AppliedForce total = equivalent(structure_, beam, load);
    if (load.to == load.from) return add_applied(name_of(total), Role::load, total, 1);
    const Vec3& first = structure_.points[beam.points.front()].at;
    const Vec3 axis = unit(structure_.points[beam.points.back()].at - first);
    add_profile("",
                {{first + load.from * axis, first + load.to * axis}, {load.intensity_from, load.intensity_to}, total});
  }

  void add_beam_loads(std::size_t member) {
    for (const BeamLoad& load : structure_.members[member].loads) add_beam_load(structure_.members[member], load);
  }

  void add_support(std::size_t index) {
    const Reaction& reaction = equilibrium_.reactions[index];
    add_restraint(structure_.restraints[index], {structure_.restraints[index].at, reaction.force, reaction.moment});
  }

  void add_restraint(const Restraint& restraint, AppliedForce total) {
    const std::string& name = restraint.name;
    if (restraint.contact) {
      total = add_contact(restraint, total);
    } else if (restraint.forces.size() == 1) {
      const Vec3 line = unit(restraint.forces.front());
      add({name, Role::reaction, total.at, line}, component(total.force, line));
    } else {
      add_components(name, Role::reaction, total.at, total.force);
    }
    add_couples(name, Role::reaction, total);
    add_unresolved(name, total);
  }

  void add_action(const Action& action) {
    const AppliedForce total{action.at, action.force, action.moment};
    switch (action.cause) {
      case Action::Cause::load:
        return add_load(action.index, action.force != Vec3{}, action.moment != Vec3{});
      case Action::Cause::restraint:
        return add_restraint(structure_.restraints[action.index], total);
      case Action::Cause::pin:
        return add_resolved(
            action.on.point ? structure_.bodies[action.index].name : structure_.points[action.index].name, total);
      case Action::Cause::rope:
        return add_rope(structure_.ropes[action.index], action);
      case Action::Cause::member:
        break;
    }
    const Member& member = structure_.members[action.index];
    if (member.kind == Member::Kind::beam) return add_resolved(member.name, total);
    const Vec3 side =
        unit(structure_.points[member.points.front()].at + structure_.points[member.points.back()].at - 2 * action.at);
    add({member.name, Role::internal, action.at, side, false, false, side}, component(action.force, side));
    add_unresolved(member.name, total);
  }

  ForceSet take() { return std::move(set_); }

 private:
  // Adds the arrow times the factor, which is NaN if it is unknown.
  void add(Arrow arrow, double factor) {
    arrow.unknown = std::isnan(factor);
    if (!arrow.unknown) arrow.vector = factor * arrow.vector;
    if (norm(arrow.vector) > 0) set_.arrows.push_back(std::move(arrow));
  }

  void add_unresolved(const std::string& name, const AppliedForce& total) {
    if (total.force != Vec3{} || total.moment != Vec3{}) set_.unresolved.push_back({name, total});
  }

  void add_profile(const std::string& name, const LoadProfile& profile) {
    if (norm(profile.intensities[0]) + norm(profile.intensities[1]) > 0) set_.profiles.push_back(profile);
    add_unresolved(name, profile.resultant);
  }

  void add_applied(const std::string& name, Role role, const AppliedForce& given, double factor) {
    add({name, role, given.at, given.force}, factor);
    add({given.force == Vec3{} ? name : "", role, given.at, given.moment, true}, factor);
    add_unresolved(name, {given.at, factor * given.force, factor * given.moment});
  }

  void add_components(const std::string& name, Role role, const Vec3& at, const Vec3& force) {
    for (int i = 0; i < (structure_.plane ? 2 : 3); ++i) {
      add({fmt::format("{}{}{}", name, name.size() > 1 ? " " : "", "xyz"[i]), role, at, Mat3::identity()[i]}, force[i]);
    }
  }

  void add_couples(const std::string& name, Role role, const AppliedForce& total) {
    for (int i = structure_.plane ? 2 : 0; i < 3; ++i) {
      const std::string symbol = structure_.plane ? "M" : fmt::format("M{}", "xyz"[i]);
      add({fmt::format("{} {}", symbol, name), role, total.at, Mat3::identity()[i], true}, total.moment[i]);
    }
  }

  void add_resolved(const std::string& name, const AppliedForce& total) {
    add_components(name, Role::internal, total.at, total.force);
    add_couples(name, Role::internal, total);
    add_unresolved(name, total);
  }

  void add_rope(const Rope& rope, const Action& action) {
    if (is_known(action.force)) {
      add({rope.name, Role::internal, action.at, action.force, false, false, action.force}, 1);
    } else {
      add_components(rope.name, Role::internal, action.at, action.force);
    }
    add_unresolved(rope.name, {action.at, action.force});
  }

  // A footprint's force is moved to its centre of pressure, where it leaves no tipping moment.
  AppliedForce add_contact(const Restraint& restraint, AppliedForce total) {
    const Vec3& normal = restraint.contact->normal;
    const double pressure = component(total.force, normal);
    if (is_known(total.force) && is_known(total.moment) && pressure != 0) {
      const Vec3 shift = cross(normal, total.moment) / pressure;
      const Vec3 rest = total.moment - cross(shift, total.force);
      total = {total.at + shift, total.force,
               norm(rest) > kRoundOff * norm(total.moment) ? dot(rest, normal) * normal : Vec3{}};
    }
    add({"N " + restraint.name, Role::reaction, total.at, normal}, pressure);
    if (restraint.contact->friction == 0) return total;
    const std::string name = "F " + restraint.name;
    if (structure_.plane) {
      const Vec3 tangent{normal.y, -normal.x, 0};
      const double friction = component(total.force, tangent);
      add({name, Role::reaction, total.at, tangent},
          std::abs(friction) < kRoundOff * std::abs(pressure) ? 0 : friction);
    } else if (const Vec3 friction = total.force - pressure * normal; !is_known(friction)) {
      const Vec3 tangent = unit(cross(normal, std::abs(normal.x) < 0.9 ? Vec3{1, 0, 0} : Vec3{0, 1, 0}));
      for (const Vec3& line : {tangent, cross(normal, tangent)}) {
        add({name, Role::reaction, total.at, line}, component(total.force, line));
      }
    } else if (norm(friction) > kRoundOff * std::abs(pressure)) {
      add({name, Role::reaction, total.at, friction}, 1);
    }
    return total;
  }

  // A load on a beam has no name in the structure, so it is found by its place and its force.
  [[nodiscard]] std::string name_of(const AppliedForce& on_beam) const {
    if (loads_.size() > kMostNames) return "";
    const auto found = std::ranges::find_if(loads_, [&](const LoadResult& load) {
      return norm(load.at - on_beam.at) <= kRoundOff * norm(on_beam.at) &&
             norm(load.components.force - on_beam.force) <= kRoundOff * norm(on_beam.force);
    });
    return found == loads_.end() ? "" : found->name;
  }

  const Structure& structure_;
  const Equilibrium& equilibrium_;
  const std::vector<LineLoad>& line_loads_;
  std::span<const LoadResult> loads_;
  std::unordered_set<std::string_view> weights_;
  ForceSet set_;
};

}  // namespace

ForceSet forces_on_whole(const Loading& loading) {
  const Structure& structure = loading.solution->structure;
  ForceCollector collector(loading);
  for (std::size_t i = 0; i < structure.loads.size(); ++i) collector.add_load(i, true, true);
  for (std::size_t i = 0; i < structure.members.size(); ++i) collector.add_beam_loads(i);
  for (std::size_t i = 0; loading.stands() && i < structure.restraints.size(); ++i) {
    if (!structure.restraints[i].second) collector.add_support(i);
  }
  return collector.take();
}

ForceSet forces_on_part(const Loading& loading, const FreeBody& part) {
  ForceCollector collector(loading);
  for (const Action& action : part.actions) collector.add_action(action);
  for (const std::size_t member : part.members) collector.add_beam_loads(member);
  return collector.take();
}

ForceSet forces_of_load(const SolvedStructure& solution, const NamedLoad& load) {
  ForceCollector collector(solution);
  for (const std::size_t index : load.loads) collector.add_load(index, true, true);
  for (const auto& [member, index] : load.beam_loads) {
    collector.add_beam_load(solution.structure.members[member], solution.structure.members[member].loads[index]);
  }
  return collector.take();
}

ForceSet forces_of_support(const SolvedStructure& solution, std::size_t index) {
  ForceCollector collector(solution);
  collector.add_support(index);
  return collector.take();
}

std::vector<Arrow> resultant_arrows(const std::vector<AppliedForce>& loads) {
  if (loads.size() < 2) return {};
  Vec3 middle;
  for (const AppliedForce& load : loads) middle += load.at / static_cast<double>(loads.size());
  const Resultant resultant = resultant_of(loads, middle);
  const std::optional<CentralAxis> axis = wrench_of(resultant);
  const Vec3 at = axis ? axis->through + dot(middle - axis->through, axis->direction) * axis->direction : middle;
  const Vec3 couple = axis ? axis->moment * axis->direction : resultant.moment;
  std::vector<Arrow> arrows;
  if (axis) arrows.push_back({"R", Role::resultant, at, resultant.force});
  if (couple != Vec3{}) arrows.push_back({"M", Role::resultant, at, couple, true});
  return arrows;
}

ForceSet forces_of_system(const Loading& loading) {
  ForceSet set;
  const auto add = [&](const LoadResult& load, const std::string& name, Role role) {
    const Vec3& about = loading.resultant.value().about;
    const Vec3& force = load.components.force;
    Vec3 couple = load.components.moment - cross(load.at - about, force);
    if (norm(couple) <= kRoundOff * (norm(load.at) + norm(about)) * norm(force)) couple = {};
    if (force != Vec3{}) set.arrows.push_back({name, role, load.at, force});
    if (couple != Vec3{}) set.arrows.push_back({name, Role::load, load.at, couple, true});
    if (force != Vec3{} || couple != Vec3{}) set.unresolved.push_back({name, {load.at, force, couple}});
  };
  for (const LoadResult& load : loading.loads) add(load, load.name, Role::load);
  for (const LoadResult& weight : loading.weights) add(weight, "W " + weight.name, Role::weight);
  return set;
}

bool are_concurrent(const ForceSet& forces) {
  if (forces.unresolved.size() < 2) return false;
  const AppliedForce& first = forces.unresolved.front().force;
  std::optional<Vec3> meeting;
  double size = 0;
  for (const NamedForce& named : forces.unresolved) {
    const AppliedForce& other = named.force;
    if (other.moment != Vec3{} || !(norm(other.force) > 0)) return false;
    size = std::max(size, norm(other.at - first.at));
    const Vec3 normal = cross(unit(first.force), unit(other.force));
    if (meeting || norm(normal) < 1e-6) continue;
    meeting =
        first.at + dot(cross(other.at - first.at, unit(other.force)), normal) / dot(normal, normal) * unit(first.force);
  }
  return meeting && std::ranges::all_of(forces.unresolved, [&](const NamedForce& named) {
           return norm(cross(*meeting - named.force.at, unit(named.force.force))) <= 1e-6 * size;
         });
}

}  // namespace guldin
