// From the forces and moments that a study's supports and joints hold, to the motions that they leave free.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "analyses/mass/report/robot.hpp"
#include "analyses/mass/result.hpp"
#include "analyses/statics/result.hpp"
#include "core/numerics/disjoint_sets.hpp"
#include "core/text.hpp"
#include "structure/assemble.hpp"

namespace guldin {
namespace {

using Kind = RobotJoint::Kind;
constexpr double kAligned = 1e-6;

// Six numbers: a force and its moment, or a velocity and its turning, with lengths in units of the structure's size.
struct Screw {
  Vec3 linear;
  Vec3 angular;
};

double dot(const Screw& a, const Screw& b) { return dot(a.linear, b.linear) + dot(a.angular, b.angular); }

// One step of Gram and Schmidt.
void extend(std::vector<Screw>& basis, Screw screw, double least) {
  for (const Screw& known : basis) {
    const double along = dot(screw, known);
    screw = {screw.linear - along * known.linear, screw.angular - along * known.angular};
  }
  const double length = std::sqrt(dot(screw, screw));
  if (length > least) basis.push_back({screw.linear / length, screw.angular / length});
}

// The motions, about `origin`, in which none of these restraints does work.
std::vector<Screw> free_motions(const std::vector<Restraint>& restraints, const Vec3& origin, double size, bool plane) {
  std::vector<Screw> basis;
  if (plane) basis = {{{0, 0, 1}, {}}, {{}, {1, 0, 0}}, {{}, {0, 1, 0}}};
  for (const Restraint& restraint : restraints) {
    for (const Vec3& force : restraint.forces)
      extend(basis, {force, cross(restraint.at - origin, force) / size}, kAligned);
    for (const Vec3& moment : restraint.moments) extend(basis, {{}, moment}, kAligned);
  }
  const auto held = static_cast<std::ptrdiff_t>(basis.size());
  // What is left of six unit vectors has squares that add up to at least 1, so one of them is longer than 0.4.
  for (int round = 0; round < 2; ++round) {
    for (const Vec3& axis : Mat3::identity().rows) {
      extend(basis, {axis, {}}, 0.4);
      extend(basis, {{}, axis}, 0.4);
    }
  }
  return {basis.begin() + held, basis.end()};
}

// All the restraints between two bodies make one joint, as two bearings make one axle.
RobotJoint joint_of(const std::vector<Restraint>& restraints, double size, bool plane) {
  RobotJoint joint{.name = restraints.front().name, .at = restraints.front().at};
  const std::vector<Screw> motions = free_motions(restraints, joint.at, size, plane);
  if (motions.empty()) return joint;
  const auto longest = [&](Vec3 Screw::*part) {
    return std::ranges::max(motions, {}, [&](const Screw& motion) { return norm(motion.*part); }).*part;
  };
  const Vec3 turn = longest(&Screw::angular);
  const Vec3 slide = longest(&Screw::linear);
  joint.axis = unit(norm(turn) > kAligned ? turn : slide);
  const auto keeps_to_axis = [&](const Screw& motion) {
    return norm(cross(motion.linear, joint.axis)) + norm(cross(motion.angular, joint.axis)) < kAligned;
  };
  if (motions.size() == 1 && norm(turn) <= kAligned) {
    joint.kind = Kind::prismatic;
  } else if (motions.size() == 1 && std::abs(dot(slide, joint.axis)) < kAligned) {
    joint.kind = Kind::revolute;
    if (norm(slide) > 1e-12) joint.at += size * cross(turn, slide) / dot(turn, turn);
  } else if (motions.size() == 2 && std::ranges::all_of(motions, keeps_to_axis)) {
    joint.kind = Kind::cylindrical;
  } else if (motions.size() == 3 && norm(slide) < kAligned) {
    joint.kind = Kind::ball;
  } else {
    throw Refusal("unsuited-format",
                  fmt::format("'{}' leaves a motion that no joint of this format has; those are fixed, a hinge, a "
                              "slider, a cylindrical joint and a ball",
                              joint.name));
  }
  return joint;
}

// The ground has the number after the last body.
using Pair = std::pair<std::size_t, std::size_t>;

std::map<Pair, std::vector<Restraint>> restraints_by_pair(const Structure& structure,
                                                          std::vector<std::string>& left_out) {
  std::map<Pair, std::vector<Restraint>> pairs;
  std::map<std::size_t, std::size_t> body_at;  // by point
  for (std::size_t body = 0; body < structure.bodies.size(); ++body) {
    for (const std::size_t point : structure.bodies[body].points) {
      const auto [first, is_new] = body_at.try_emplace(point, body);
      if (is_new || first->second == body) continue;
      const Point& pin = structure.points[point];
      const auto axes = Mat3::identity().rows;
      pairs[{first->second, body}].push_back({pin.name, {}, {}, pin.at, {axes.begin(), axes.end()}});
    }
  }
  const auto body_of = [&](const Target& target) -> std::optional<std::size_t> {
    if (target.body || !target.point || !body_at.contains(*target.point)) return target.body;
    return body_at[*target.point];
  };
  for (const Restraint& restraint : structure.restraints) {
    const std::optional<std::size_t> first = body_of(restraint.first);
    const std::optional<std::size_t> second = restraint.second ? body_of(*restraint.second) : structure.bodies.size();
    if (restraint.contact || !first || !second || first == second) {
      left_out.push_back(restraint.name);
    } else {
      pairs[std::minmax(*first, *second)].push_back(restraint);
    }
  }
  return pairs;
}

// Orders the joints from the ground outwards, and then from the first of each group of free bodies. Those that can
// slide join the tree first, since MJCF can close a loop only with the others.
std::vector<RobotJoint> as_tree(std::vector<std::pair<Pair, RobotJoint>> joints, std::size_t ground) {
  std::stable_partition(joints.begin(), joints.end(), [](const auto& one) {
    return one.second.kind == Kind::prismatic || one.second.kind == Kind::cylindrical;
  });
  DisjointSets joined(ground + 1);
  for (auto& [pair, joint] : joints) {
    joint.closes_loop = joined.find(pair.first) == joined.find(pair.second);
    joined.join(pair.first, pair.second);
  }
  std::vector<RobotJoint> ordered;
  const auto add = [&](RobotJoint joint, std::size_t parent, std::size_t child) {
    if (parent != ground) joint.parent = parent;
    joint.child = child;
    ordered.push_back(std::move(joint));
  };
  std::vector<bool> reached(ground + 1);
  for (std::size_t i = 0; i <= ground; ++i) {
    std::vector<std::size_t> pending{(ground + i) % (ground + 1)};
    while (!pending.empty() && !reached[pending.back()]) {
      const std::size_t body = pending.back();
      pending.pop_back();
      reached[body] = true;
      for (const auto& [pair, joint] : joints) {
        const std::size_t other = pair.first == body ? pair.second : pair.first;
        if (joint.closes_loop || (pair.first != body && pair.second != body) || reached[other]) continue;
        add(joint, body, other);
        pending.push_back(other);
      }
    }
  }
  for (const auto& [pair, joint] : joints) {
    if (joint.closes_loop) add(joint, pair.second, pair.first);
  }
  return ordered;
}

}  // namespace

Units metres() { return {.length = {"m", 1000}}; }

std::optional<Robot> mechanism_of(const Results& results) {
  const StaticsResult* statics = statics_of(results);
  if (statics == nullptr) return std::nullopt;
  const Structure& structure = statics->assembled->structure;
  const std::vector<BodyGeometry>& bodies = statics->assembled->geometry.bodies;
  const auto is_modelled = [](const BodyGeometry& body) { return !body.instances.empty(); };
  if (bodies.empty() || !std::ranges::all_of(bodies, is_modelled)) return std::nullopt;
  std::vector<std::string> left_out;
  const std::map<Pair, std::vector<Restraint>> pairs = restraints_by_pair(structure, left_out);
  const auto is_support = [&](const auto& entry) { return entry.first.second == bodies.size(); };
  if (std::ranges::all_of(pairs, is_support) && !results.all<MassResult>().empty()) return std::nullopt;

  Box3 box;
  for (const BodyGeometry& body : bodies) box.add(body.box);
  const double size = norm(box.size());
  std::vector<std::pair<Pair, RobotJoint>> joints;
  joints.reserve(pairs.size());
  for (const auto& [pair, restraints] : pairs) joints.emplace_back(pair, joint_of(restraints, size, structure.plane));
  Robot robot{{}, as_tree(std::move(joints), bodies.size()), true, {}, size / metres().length.size};

  std::vector<Frame> frames(bodies.size());
  for (const RobotJoint& joint : robot.joints) {
    if (!joint.closes_loop) frames[joint.child].origin = joint.at;
  }
  for (std::size_t i = 0; i < bodies.size(); ++i) {
    const std::string& name = structure.bodies[i].name;
    if (std::ranges::count(bodies[i].densities, std::optional<double>()) > 0)
      throw Refusal("no-density", fmt::format("this format needs the mass of body '{}'; give it a material", name));
    robot.links.push_back(rigid_body(name, bodies[i].mass, frames[i], metres()));
  }
  robot.remarks = {
      "Each link has its origin at its joint, and the model's axes as it is drawn. Loads are left out, and so are the "
      "limits of joints."};
  for (const Member& member : structure.members) left_out.push_back(member.name);
  for (const Rope& rope : structure.ropes) left_out.push_back(rope.name);
  if (!left_out.empty()) robot.remarks.push_back("Contacts, members and ropes are left out: " + listed(left_out) + ".");
  return robot;
}

}  // namespace guldin
