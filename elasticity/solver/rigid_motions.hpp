// The rigid motions that the holds leave to the bodies.
#pragma once

#include "elasticity/solver/direct_solver.hpp"
#include "elasticity/solver/spreading.hpp"

namespace guldin::elasticity {

struct RigidMotion {
  Index body;
  Vec3 about;
  Twist twist;  // it moves no point of the body by much more than 1

  [[nodiscard]] Vec3 at(const Vec3& point) const { return twist.shift + cross(twist.turn, point - about); }
  [[nodiscard]] double work(const Wrench& wrench, const Vec3& point) const {
    return dot(wrench.force, at(point)) + dot(wrench.moment, twist.turn);
  }
};

// By node.
std::vector<Index> node_bodies(const Space& space, std::span<const Cell> cells);

std::vector<RigidMotion> free_motions(const Space& space, std::span<const Index> node_bodies);

// As many as there are motions, far apart.
std::vector<Anchor> anchors_for(const Space& space, std::span<const Index> node_bodies,
                                std::span<const RigidMotion> motions);

}  // namespace guldin::elasticity
