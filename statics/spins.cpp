// A bar that can turn about its own axis is a mechanism by rank, but no fault: none of its points moves.
#include <algorithm>
#include <map>

#include "core/numerics/disjoint_sets.hpp"
#include "core/numerics/eigenvalues.hpp"
#include "statics/equations.hpp"

namespace guldin {
namespace {

using Couples = std::vector<std::pair<int, Vec3>>;  // by column

// The axes about which these nodes can turn together without moving any of their places, and with no couple doing work.
std::vector<Vec3> spin_axes(const Equations& equations, const std::vector<std::size_t>& group,
                            const std::vector<Couples>& couples) {
  const Equations::Node& first = equations.nodes[group.front()];
  std::vector<Vec3> arms;
  std::map<int, Vec3> net;
  for (const std::size_t index : group) {
    const Equations::Node& node = equations.nodes[index];
    arms.push_back((node.centre - first.centre) / first.size);
    for (const Vec3& place : node.places) arms.push_back((place - first.centre) / first.size);
    for (const auto& [column, couple] : couples[index]) {
      net[column] += couple / (first.size * (column == Equations::kKnown ? equations.load_scale : 1));
    }
  }
  std::vector<Vec3> candidates{{0, 0, 1}};
  if (!equations.structure.plane) {
    Mat3 resistance;
    for (const Vec3& arm : arms) resistance = resistance + dot(arm, arm) * Mat3::identity() - outer(arm, arm);
    for (const auto& [column, couple] : net) resistance = resistance + outer(couple, couple);
    const Mat3 axes = eigensystem(resistance).vectors;
    candidates.assign(axes.rows.begin(), axes.rows.end());
  }
  std::erase_if(candidates, [&](const Vec3& axis) {
    constexpr double kStill = 1e-11;
    return std::any_of(arms.begin(), arms.end(),
                       [&](const Vec3& arm) { return norm(cross(axis, arm)) > kStill * (1 + norm(arm)); }) ||
           std::any_of(net.begin(), net.end(),
                       [&](const auto& entry) { return std::abs(dot(axis, entry.second)) > kStill; });
  });
  return candidates;
}

}  // namespace

void hold_spins(Equations& equations) {
  const std::size_t count = equations.nodes.size();
  std::vector<Couples> couples(count);
  DisjointSets joined(count);
  std::vector<std::size_t> turned_by(equations.columns.size(), count);
  for (const auto& [action, column, wrench] : equations.effects) {
    if (wrench.moment == Vec3{}) continue;
    const std::size_t node = equations.node_of(equations.actions[action].on);
    couples[node].emplace_back(column, wrench.moment);
    if (column == Equations::kKnown) continue;
    if (turned_by[column] != count) joined.join(turned_by[column], node);
    turned_by[column] = node;
  }
  const auto hold = [&](const std::vector<std::size_t>& group) {
    const Equations::Node& node = equations.nodes[group.front()];
    const std::vector<Vec3> axes = spin_axes(equations, group, couples);
    for (const Vec3& axis : axes) {
      SparseVector& column =
          equations.columns.emplace_back(equations.entries_of(node, node.centre, {{}, node.size * axis}));
      std::erase_if(column, [](const Coefficient& entry) { return entry.value == 0; });
    }
    equations.spins += axes.size();
    return !axes.empty();
  };
  std::map<std::size_t, std::vector<std::size_t>> groups;
  std::vector<bool> has_spin(count);
  for (std::size_t node = 0; node < count; ++node) {
    if (equations.nodes[node].first_moment < 0) continue;
    groups[joined.find(node)].push_back(node);
    if (hold({node})) has_spin[joined.find(node)] = true;
  }
  for (const auto& [leader, group] : groups) {
    if (group.size() > 1 && !has_spin[leader]) hold(group);
  }
}

}  // namespace guldin
