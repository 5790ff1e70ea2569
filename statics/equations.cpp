#include "statics/equations.hpp"

#include <algorithm>
#include <utility>

#include "core/diagnostics.hpp"
#include "core/limits.hpp"

namespace guldin {

using enum Action::Cause;

Vec3 rope_direction(const Structure& structure, const Rope& rope, const Rope::Stop& from, const Rope::Stop& to) {
  const Vec3 step = structure.points[to.point].at - structure.points[from.point].at;
  const double sine = (to.radius - from.radius) / norm(step);
  if (!(std::abs(sine) <= 1)) {
    throw Refusal("bad-value", "rope " + rope.name + " finds no way from " +
                                   point_text(structure.points[from.point].at) + " to " +
                                   point_text(structure.points[to.point].at) +
                                   ": they coincide, or lie too close for their pulleys");
  }
  return (std::sqrt(1 - sine * sine) * step - sine * Vec3{-step.y, step.x, 0}) / norm(step);
}

Equations::Equations(const Structure& given) : structure(given), spans(given.members.size()) {
  size_nodes();
  for (std::size_t i = 0; i < structure.bodies.size(); ++i) add_pins(i);
  for (std::size_t i = 0; i < structure.members.size(); ++i) {
    structure.members[i].kind == Member::Kind::beam ? add_beam(i) : add_bar(i);
  }
  for (std::size_t i = 0; i < structure.ropes.size(); ++i) add_rope(i);
  for (std::size_t i = 0; i < structure.loads.size(); ++i) add_load(i);
  // A support restrains a point's rotation only if some moment acts on that point, so contacts are added first.
  for (const bool contacts : {true, false}) {
    for (std::size_t i = 0; i < structure.restraints.size(); ++i) {
      if (structure.restraints[i].contact.has_value() == contacts) add_restraint(i);
    }
  }
  assemble();
  hold_spins(*this);
  flexibility.resize(columns.size());
  stiffness.resize(columns.size());
}

void Equations::size_nodes() {
  Box3 all;
  for (const Point& point : structure.points) {
    nodes.push_back({point.at});
    all.add(point.at);
  }
  for (const Body& body : structure.bodies) {
    Node& node = nodes.emplace_back();
    for (const std::size_t point : body.points) node.places.push_back(structure.points[point].at);
  }
  const auto place = [&](const Target& target, const Vec3& at) {
    if (target.body) nodes[node_of({{}, target.body})].places.push_back(at);
    all.add(at);
  };
  for (const Load& load : structure.loads) place(load.target, load.at);
  for (const Restraint& restraint : structure.restraints) {
    for (const Vec3& at : restraint.contact ? restraint.contact->corners : std::vector{restraint.at}) {
      place(restraint.first, at);
      if (restraint.second) place(*restraint.second, at);
    }
  }
  for (const Member& member : structure.members) {
    for (std::size_t i = 1; member.kind == Member::Kind::beam && i < member.points.size(); ++i) {
      Node& a = nodes[member.points[i - 1]];
      Node& b = nodes[member.points[i]];
      a.size = std::max(a.size, norm(a.centre - b.centre));
      b.size = std::max(b.size, norm(a.centre - b.centre));
    }
  }
  const double whole = all.empty() || norm(all.size()) <= 1e-12 * norm(all.low) ? 1 : norm(all.size());
  for (Node& node : nodes) {
    Box3 box;
    for (const Vec3& at : node.places) box.add(at);
    if (!box.empty()) {
      node.centre = 0.5 * (box.low + box.high);
      node.size = norm(box.size()) / 2;
    }
    if (node.size <= 1e-9 * whole) node.size = whole;
  }
  turns_.resize(structure.points.size());
  turns_.resize(nodes.size(), true);
}

int Equations::add_unknown(Action::Cause cause, std::size_t index, Compliance compliance) {
  guldin::limits::kStaticsUnknowns.check(unknowns.size() + 1, "the structure");
  unknowns.push_back({cause, index, compliance});
  flexibility.emplace_back();
  stiffness.emplace_back();
  return static_cast<int>(unknowns.size()) - 1;
}

Equations::ActionPair Equations::add_actions(Action::Cause cause, std::size_t index, const Target& target,
                                             const Vec3& at) {
  const std::size_t first = actions.size();
  if (target.point) actions.push_back({cause, index, {target.point, {}}, structure.points[*target.point].at, {}, {}});
  if (target.body) actions.push_back({cause, index, {{}, target.body}, at, {}, {}});
  return {first, actions.size() - 1};
}

void Equations::add_effect(const ActionPair& pair, int column, const Vec3& at, const Wrench& wrench) {
  const Vec3 arm = at - actions[pair.force].at;
  const bool off_centre = norm(arm) > 1e-13 * (norm(at) + nodes[node_of(actions[pair.force].on)].size);
  const Vec3 moment = off_centre ? wrench.moment + cross(arm, wrench.force) : wrench.moment;
  if (moment != Vec3{}) turns_[node_of(actions[pair.moment].on)] = true;
  if (pair.force == pair.moment) return effects.push_back({pair.force, column, {wrench.force, moment}});
  effects.push_back({pair.force, column, {wrench.force, {}}});
  effects.push_back({pair.moment, column, {{}, moment}});
}

void Equations::add_pins(std::size_t body) {
  for (const std::size_t point : structure.bodies[body].points) {
    const Vec3& at = structure.points[point].at;
    const ActionPair on_body = add_actions(pin, point, {{}, body}, at);
    const ActionPair on_point = add_actions(pin, body, {point, {}}, at);
    for (int k = 0; k < (structure.plane ? 2 : 3); ++k) {
      const int column = add_unknown(pin, body);
      add_effect(on_body, column, at, {Mat3::identity()[k], {}});
      add_effect(on_point, column, at, {-Mat3::identity()[k], {}});
    }
  }
}

void Equations::add_bar(std::size_t index) {
  const Member& bar = structure.members[index];
  const Vec3 step = structure.points[bar.points[1]].at - structure.points[bar.points[0]].at;
  const bool is_spring = bar.kind == Member::Kind::spring;
  const int column =
      is_spring ? kKnown : add_unknown(member, index, bar.stiffness.axial ? Compliance::flexible : Compliance::unknown);
  for (const int end : {0, 1}) {
    const Vec3& at = structure.points[bar.points[end]].at;
    const double pull = (end == 0 ? 1 : -1) * (is_spring ? bar.spring_force : 1);
    add_effect(add_actions(member, index, {bar.points[end], {}}, at), column, at, {pull * unit(step), {}});
  }
  if (bar.kind == Member::Kind::cable) limits.push_back({column, 1, std::nullopt});
  if (is_spring || !bar.stiffness.axial) return;
  flexibility[column] = {{column, norm(step) / *bar.stiffness.axial}};
  stiffness[column] = {{column, *bar.stiffness.axial / norm(step)}};
}

void Equations::add_beam(std::size_t index) {
  const Member& beam = structure.members[index];
  for (std::size_t i = 0; i + 1 < beam.points.size(); ++i) {
    PlacedSpan& placed =
        spans[index].emplace_back(PlacedSpan{{structure, beam, i}, {beam.points[i], beam.points[i + 1]}, {}});
    const BeamSpan& span = placed.span;
    const std::array at{structure.points[placed.ends[0]].at, structure.points[placed.ends[1]].at};
    const std::array terminals{add_actions(member, index, {placed.ends[0], {}}, at[0]),
                               add_actions(member, index, {placed.ends[1], {}}, at[1])};
    const auto add = [&](int column, const std::array<Wrench, 2>& wrenches) {
      for (const int end : {0, 1}) add_effect(terminals[end], column, at[end], wrenches[end]);
    };
    if (!beam.loads.empty()) add(kKnown, span.load_actions());
    std::vector<BeamSpan::Unknown> flexible;
    for (int k = 0; k < BeamSpan::kUnknowns; ++k) {
      const auto unknown = static_cast<BeamSpan::Unknown>(k);
      placed.columns[k] = kKnown;
      if (!span.has(unknown)) continue;
      placed.columns[k] =
          add_unknown(member, index, span.is_flexible(unknown) ? Compliance::flexible : Compliance::unknown);
      if (!beam.loads.empty()) unknowns.back().load_deformation = span.load_deformation(unknown);
      add(placed.columns[k], span.unit_actions(unknown));
      if (span.is_flexible(unknown)) flexible.push_back(unknown);
    }
    for (const BeamSpan::Unknown a : flexible) {
      for (const BeamSpan::Unknown b : flexible) {
        if (span.stiffness(a, b) == 0) continue;
        flexibility[placed.columns[a]].push_back({placed.columns[b], span.flexibility(a, b)});
        stiffness[placed.columns[a]].push_back({placed.columns[b], span.stiffness(a, b)});
      }
    }
  }
}

void Equations::add_rope(std::size_t index) {
  const std::vector<Rope::Stop>& path = structure.ropes[index].path;
  const int column = add_unknown(rope, index, Compliance::unknown);
  limits.push_back({column, 1, std::nullopt});
  // The two pulls on a pulley have no moment about its centre together, so both are put there.
  for (std::size_t i = 1; i < path.size(); ++i) {
    const Vec3 direction = rope_direction(structure, structure.ropes[index], path[i - 1], path[i]);
    for (const auto& [point, pull] : {std::pair{path[i - 1].point, direction}, {path[i].point, -direction}}) {
      const Vec3& at = structure.points[point].at;
      add_effect(add_actions(rope, index, {point, {}}, at), column, at, {pull, {}});
    }
  }
}

void Equations::add_load(std::size_t index) {
  const Load& given = structure.loads[index];
  const Target& target = given.target;
  const ActionPair pair = add_actions(
      load, index, {target.point, target.point && given.moment == Vec3{} ? std::nullopt : target.body}, given.at);
  if (!given.unknown) return add_effect(pair, kKnown, given.at, {given.force, given.moment});
  const double size = norm(given.force) + norm(given.moment) / nodes[node_of(actions[pair.moment].on)].size;
  add_effect(pair, add_unknown(load, index, Compliance::unknown), given.at, {given.force / size, given.moment / size});
}

void Equations::add_restraint(std::size_t index) {
  const Restraint& given = structure.restraints[index];
  const ActionPair first = add_actions(restraint, index, given.first, given.at);
  const ActionPair second = given.second ? add_actions(restraint, index, *given.second, given.at) : first;
  const auto add = [&](const Vec3& at, const Wrench& wrench) {
    const int column = add_unknown(restraint, index);
    add_effect(first, column, at, wrench);
    if (given.second) add_effect(second, column, at, {-wrench.force, -wrench.moment});
    reactions.emplace_back(column, Wrench{wrench.force, wrench.moment + cross(at - given.at, wrench.force)});
  };
  if (given.contact) {
    const ContactCone cone(*given.contact, structure.plane);
    limits.push_back({static_cast<int>(unknowns.size()), static_cast<int>(cone.basis().size()), cone});
    for (const Wrench& wrench : cone.basis()) add(cone.centre(), wrench);
    return;
  }
  for (const Vec3& direction : given.forces) add(given.at, {unit(direction), {}});
  const std::array turned{node_of(actions[first.moment].on), node_of(actions[second.moment].on)};
  if (!turns_[turned[0]] || !turns_[turned[1]]) return;
  const double size = std::min(nodes[turned[0]].size, nodes[turned[1]].size);
  for (const Vec3& direction : given.moments) add(given.at, {{}, size * unit(direction)});
}

SparseVector Equations::entries_of(const Node& node, const Vec3& at, const Wrench& wrench) const {
  SparseVector entries;
  const Vec3 moment = (wrench.moment + cross(at - node.centre, wrench.force)) / node.size;
  for (int k = 0; k < (structure.plane ? 2 : 3); ++k) entries.push_back({node.first_force + k, wrench.force[k]});
  for (int k = structure.plane ? 2 : 0, row = node.first_moment; row >= 0 && k < 3; ++k)
    entries.push_back({row++, moment[k]});
  return entries;
}

void Equations::assemble() {
  std::vector<bool> used(nodes.size());
  for (const Action& action : actions) used[node_of(action.on)] = true;
  int rows = 0;
  for (std::size_t i = 0; i < nodes.size(); ++i) {
    if (!used[i]) continue;
    nodes[i].first_force = std::exchange(rows, rows + (structure.plane ? 2 : 3));
    if (turns_[i]) nodes[i].first_moment = std::exchange(rows, rows + (structure.plane ? 1 : 3));
  }
  loads.resize(rows);
  columns.resize(unknowns.size());
  for (const auto& [action, column, wrench] : effects) {
    for (const auto& [row, value] : entries_of(nodes[node_of(actions[action].on)], actions[action].at, wrench)) {
      if (column == kKnown) {
        loads[row] += value;
        load_scale = std::max(load_scale, std::abs(value));
        continue;
      }
      SparseVector& entries = columns[column];
      const auto same =
          std::find_if(entries.begin(), entries.end(), [row = row](const Coefficient& c) { return c.index == row; });
      same == entries.end() ? entries.push_back({row, value}) : void(same->value += value);
    }
  }
  // Drops round-off, such as that of cos 90°.
  for (SparseVector& entries : columns)
    std::erase_if(entries, [](const Coefficient& c) { return std::abs(c.value) < 1e-14; });
  for (std::size_t i = 0; i < spans.size(); ++i) {
    for (const BeamLoad& given : structure.members[i].loads) {
      const double length = spans[i].front().span.length();
      load_scale = std::max({load_scale, norm(given.force), norm(given.moment) / length,
                             (given.to - given.from) * norm(given.intensity_from + given.intensity_to) / 2});
    }
    // An equation with a load but no unknown, which cannot be met.
    for (const PlacedSpan& placed : spans[i]) {
      const double loose = placed.span.loose_torque() / placed.span.length();
      if (std::abs(loose) > 1e-12 * load_scale) loads.push_back(loose);
    }
  }
}

Vec3 Equations::shift_of(const Node& node, const Vector& motion) const {
  if (node.first_force < 0) return {};
  return {motion[node.first_force], motion[node.first_force + 1], structure.plane ? 0 : motion[node.first_force + 2]};
}

Vec3 Equations::turn_of(const Node& node, const Vector& motion) const {
  const int row = node.first_moment;
  if (row < 0) return {};
  return (structure.plane ? Vec3{0, 0, motion[row]} : Vec3{motion[row], motion[row + 1], motion[row + 2]}) / node.size;
}

}  // namespace guldin
