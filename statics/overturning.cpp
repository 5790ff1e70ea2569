#include "statics/overturning.hpp"

#include <algorithm>

#include "core/numerics/disjoint_sets.hpp"
#include "statics/free_motions.hpp"
#include "statics/recovery.hpp"

namespace guldin {
namespace {

// An unstable free motion, by row. It is empty if all are stable, and nothing if that cannot be decided.
std::optional<Vector> unstable_motion(ElasticSystem system, const Resistance& resistance,
                                      GeometricStiffness geometric) {
  resistance.move_springs(system, geometric);
  for (int round = 0;; ++round) {
    if (round == kMostTightenings) resistance.engage_all(system);
    const FreeMotions free(system, geometric);
    if (!free.are_decided()) return std::nullopt;
    if (free.unstable() == 0) return Vector();
    Vector motion = free.unstable_motion();
    if (!resistance.engage_tightened(system, motion)) return motion;
  }
}

// By node: whether it belongs to something that cables or ropes carry, and no support.
std::vector<bool> hanging_nodes(const Equations& equations, const Equilibrium& equilibrium) {
  const Structure& structure = equations.structure;
  DisjointSets parts(equations.nodes.size());
  std::vector<std::size_t> hung;
  std::vector<std::size_t> supported;
  for (std::size_t body = 0; body < structure.bodies.size(); ++body) {
    for (const std::size_t point : structure.bodies[body].points) parts.join(equations.node_of({{}, body}), point);
  }
  for (const Member& member : structure.members) {
    for (const std::size_t point : member.points) {
      member.kind == Member::Kind::cable ? hung.push_back(point) : parts.join(member.points.front(), point);
    }
  }
  for (const Rope& rope : structure.ropes) {
    for (const Rope::Stop& stop : rope.path) hung.push_back(stop.point);
  }
  for (std::size_t i = 0; i < structure.restraints.size(); ++i) {
    const Restraint& restraint = structure.restraints[i];
    const Reaction& reaction = equilibrium.reactions[i];
    if (restraint.second) {
      parts.join(equations.node_of(restraint.first), equations.node_of(*restraint.second));
    } else if (reaction.force != Vec3{} || reaction.moment != Vec3{}) {
      supported.push_back(equations.node_of(restraint.first));
    }
  }
  std::vector<bool> hangs(equations.nodes.size());
  for (const std::size_t node : hung) hangs[parts.find(node)] = true;
  for (const std::size_t node : supported) hangs[parts.find(node)] = false;
  for (std::size_t node = 0; node < hangs.size(); ++node) hangs[node] = hangs[parts.find(node)];
  return hangs;
}

// A motion in which only hanging parts move.
std::optional<Vector> rolling_motion(const Equations& equations, const Equilibrium& equilibrium,
                                     const Resistance& resistance, const GeometricStiffness& geometric) {
  const std::vector<bool> hangs = hanging_nodes(equations, equilibrium);
  if (std::ranges::count(hangs, true) == 0) return Vector();
  ElasticSystem system = resistance.system();
  std::vector<SparseVector> columns(system.columns.begin(), system.columns.end());
  for (std::size_t i = 0; i < hangs.size(); ++i) {
    const Equations::Node& node = equations.nodes[i];
    if (hangs[i] || node.first_force < 0) continue;
    for (const Coefficient& entry : equations.entries_of(node, node.centre, {})) columns.push_back({{entry.index, 1}});
  }
  system.columns = columns;
  system.removed.resize(columns.size());
  return unstable_motion(std::move(system), resistance, geometric);
}

}  // namespace

void check_free_motions(const Equations& equations, const Equilibrium& example, const Resistance& resistance,
                        Equilibrium& result) {
  using enum Stability::FreeMotions;
  const GeometricStiffness geometric = geometric_stiffness(equations, example, Twist::included);
  const std::optional<Vector> motion = unstable_motion(resistance.system(), resistance, geometric);
  if (!motion) result.stability.free_motions = unknown;
  if (!motion || motion->empty()) return;
  const Vector rolling = rolling_motion(equations, example, resistance, geometric).value_or(Vector());
  result.stability.free_motions = rolling.empty() ? unstable : rolls_over;
  // The other motions are only a basis of the free motions, and would repeat this one.
  result.motions = {motion_of(equations, rolling.empty() ? *motion : rolling)};
  result.motions.front().driven = true;
}

}  // namespace guldin
