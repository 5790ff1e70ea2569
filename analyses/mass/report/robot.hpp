// Links and joints, as URDF, SDF and MJCF all have them: in kg and m, and with entries of the inertia tensor.
#pragma once

#include "analyses/mass/report/rigid_bodies.hpp"

namespace guldin {

struct RobotJoint {
  enum class Kind { fixed, revolute, prismatic, cylindrical, ball };

  std::string name;
  Kind kind = Kind::fixed;
  std::optional<std::size_t> parent{};  // a link; unset for the world
  std::size_t child = 0;
  // In the model, and in mm. Unless the joint closes a loop, it stands at the origin of its child's frame.
  Vec3 at{};
  Vec3 axis{};
  bool closes_loop = false;
};

struct Robot {
  std::vector<RigidBody> links;
  std::vector<RobotJoint> joints{};  // each after the one of its parent
  bool is_mechanism = false;         // a link without a joint is then free to move
  Frame world{};                     // in the model
  double size = 0;                   // of a mechanism's box, in m
  std::vector<std::string> remarks{};
};

Units metres();

// A study's bodies, with its supports and joints. Nothing unless all its bodies are parts of the model, and it has a
// joint or no mass. Refuses freedoms that no joint of these formats has.
std::optional<Robot> mechanism_of(const Results& results);

}  // namespace guldin
