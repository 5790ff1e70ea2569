// A problem of statics, with every name resolved to an index. In a plane problem z is 0 and moments are about z.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "core/vector.hpp"

namespace guldin {

// A point has equations of its own as soon as anything acts on it: it is a pin, or a rigid joint of beams.
struct Point {
  std::string name;  // empty if it was given by its coordinates
  Vec3 at;
};

struct Body {
  std::string name;
  std::vector<std::size_t> points;  // it is pinned to each
};

// What a force acts on: the point if there is one, and else the body. A moment acts on the body if there is one,
// and else on the point.
struct Target {
  std::optional<std::size_t> point{};
  std::optional<std::size_t> body{};
};

// Each is unknown if it is unset. The section's x and y are those of member_axes().
struct Stiffness {
  std::optional<double> axial{};      // EA
  std::optional<double> bending_x{};  // E·Ixx, with which a plane frame bends
  std::optional<double> bending_y{};  // E·Iyy
  double bending_xy = 0;              // E·Ixy
  std::optional<double> torsion{};    // GJ
  // E·I about the weakest axis that the member is free to buckle about, where that does not follow from the above.
  std::optional<double> bending_least{};
};

// A load on a beam, at or between distances from its first point.
struct BeamLoad {
  double from = 0;
  double to = 0;
  Vec3 intensity_from;  // force per length
  Vec3 intensity_to;
  Vec3 force;  // concentrated, at `from`
  Vec3 moment;
};

struct Member {
  enum class Kind { bar, cable, spring, beam };

  std::string name;
  Kind kind = Kind::bar;
  // Its two ends; a beam also lists, in order between them, the points on it at which something else is joined.
  std::vector<std::size_t> points;
  Stiffness stiffness{};
  double spring_force = 0;       // of a spring, tension positive
  std::array<bool, 2> hinged{};  // a beam's end that passes on no moment; in space, no torque either
  std::optional<Vec3> up{};      // toward the y axis of a beam's section
  std::vector<BeamLoad> loads{};
  double spring_rate = 0;  // it affects only whether an equilibrium is stable
};

struct Rope {
  struct Stop {
    std::size_t point = 0;
    // Of a pulley centred there, in a plane problem: positive if the rope runs round it counter-clockwise.
    double radius = 0;
  };

  std::string name;
  std::vector<Stop> path;
};

struct Contact {
  Vec3 normal;  // of unit length, into the first target
  double friction = 0;
  double kinetic = 0;
  // Where it may press: one point, or the corners of a footprint, of which there may be thousands along a curve.
  std::vector<Vec3> corners;
};

// A support or a joint. It exerts forces and moments along these independent directions, or is a contact.
struct Restraint {
  std::string name;
  Target first;                  // on which it acts
  std::optional<Target> second;  // which gets the opposite; unset for the ground
  Vec3 at;                       // where its force acts and about which its moments are given
  std::vector<Vec3> forces{};
  std::vector<Vec3> moments{};
  std::optional<Contact> contact{};
};

// Weights are loads too, and so is the resultant of a load that is distributed over a body.
struct Load {
  std::string name;
  Target target;
  Vec3 at;
  Vec3 force;
  Vec3 moment;           // a couple
  bool unknown = false;  // equilibrium is to find the factor of `force` and `moment`
};

struct Structure {
  bool plane = true;
  std::vector<Point> points;
  std::vector<Body> bodies;
  std::vector<Member> members;
  std::vector<Rope> ropes;
  std::vector<Restraint> restraints;
  std::vector<Load> loads;
  // From each point that is only another name for an earlier one at its place, to that one. Nothing acts on an alias.
  std::map<std::size_t, std::size_t> aliases{};

  [[nodiscard]] std::size_t without_alias(std::size_t point) const {
    const auto found = aliases.find(point);
    return found == aliases.end() ? point : found->second;
  }
};

// The rows are the section's x and y, and z from the member's first point to its last; they are right-handed.
// Without `up`, y points upwards (+Y in a plane, +Z in space). In a member within a thousandth of upright it points
// to the left in a plane, and along +Y in space.
Mat3 member_axes(const Structure& structure, const Member& member);

}  // namespace guldin
