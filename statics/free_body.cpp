#include "statics/free_body.hpp"

#include <algorithm>

namespace guldin {
namespace {

class Inside {
 public:
  Inside(const Structure& structure, std::span<const std::size_t> points, std::span<const std::size_t> bodies)
      : structure_(structure), points_(structure.points.size()), bodies_(structure.bodies.size()) {
    for (const std::size_t body : bodies) {
      bodies_[body] = true;
      for (const std::size_t point : structure.bodies[body].points) points_[point] = true;
    }
    for (std::size_t body = 0; body < bodies_.size(); ++body) {
      if (bodies_[body]) continue;
      for (const std::size_t point : structure.bodies[body].points) points_[point] = false;
    }
    for (const std::size_t point : points) points_[structure.without_alias(point)] = true;
    while (take_points_along_beams()) {
    }
  }

  [[nodiscard]] bool has(const Target& target) const {
    return target.point ? points_[*target.point] : target.body && bodies_[*target.body];
  }
  [[nodiscard]] bool has(const Member& member) const {
    return points_[member.points.front()] && points_[member.points.back()];
  }

  // Whether the cause of an action is inside the free body too.
  [[nodiscard]] bool has_cause_of(const Action& action) const {
    switch (action.cause) {
      case Action::Cause::load:
        return false;
      case Action::Cause::member:
        return has(structure_.members[action.index]);
      case Action::Cause::pin:
        return action.on.point ? bodies_[action.index] : points_[action.index];
      case Action::Cause::rope:
        return std::ranges::all_of(structure_.ropes[action.index].path,
                                   [&](const Rope::Stop& stop) { return points_[stop.point]; });
      case Action::Cause::restraint:
        break;
    }
    const Restraint& joint = structure_.restraints[action.index];
    return joint.second && has_whole(joint.first) && has_whole(*joint.second);
  }

 private:
  [[nodiscard]] bool has_whole(const Target& target) const {
    return has(target) && (!target.body || bodies_[*target.body]);
  }

  bool take_points_along_beams() {
    bool took = false;
    for (const Member& member : structure_.members) {
      if (!has(member)) continue;
      for (const std::size_t point : member.points) {
        took = took || !points_[point];
        points_[point] = true;
      }
    }
    return took;
  }

  const Structure& structure_;
  std::vector<bool> points_;
  std::vector<bool> bodies_;
};

double residual_of(std::span<const AppliedForce> forces, const Resultant& sum, double load_scale) {
  if (std::isnan(norm(sum.force) + norm(sum.moment))) return std::numeric_limits<double>::quiet_NaN();
  double force = load_scale;
  double arm = 0;
  double couple = 0;
  for (const AppliedForce& one : forces) {
    force = std::max(force, norm(one.force));
    arm = std::max(arm, norm(one.at - sum.about));
    couple = std::max(couple, norm(one.moment));
  }
  const auto share = [](double part, double whole) { return part == 0 ? 0 : part / whole; };
  return std::max(share(norm(sum.force), force), share(norm(sum.moment), std::max(force * arm, couple)));
}

}  // namespace

FreeBody isolate(const Structure& structure, const Equilibrium& equilibrium, std::span<const std::size_t> points,
                 std::span<const std::size_t> bodies) {
  FreeBody part;
  if (equilibrium.status == Status::no_equilibrium) {
    const double unknown = std::numeric_limits<double>::quiet_NaN();
    part.sum.force = part.sum.moment = {unknown, unknown, unknown};
    part.residual = unknown;
    return part;
  }
  const Inside inside(structure, points, bodies);
  std::vector<AppliedForce> forces;
  for (const Action& action : equilibrium.actions) {
    if (!inside.has(action.on) || inside.has_cause_of(action)) continue;
    part.actions.push_back(action);
    forces.push_back({action.at, action.force, action.moment});
  }
  for (std::size_t index = 0; index < structure.members.size(); ++index) {
    const Member& member = structure.members[index];
    if (!inside.has(member)) continue;
    part.members.push_back(index);
    for (const BeamLoad& load : member.loads) {
      part.carried.push_back({index, equivalent(structure, member, load)});
      forces.push_back(part.carried.back().load);
    }
  }
  part.sum = resultant_of(forces, forces.empty() ? Vec3{} : forces.front().at);
  part.residual = residual_of(forces, part.sum, equilibrium.load_scale);
  return part;
}

}  // namespace guldin
