// The reduction of forces and couples to one force and one couple, and to a wrench.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "statics/structure.hpp"

namespace guldin {

// A force through a point, with a couple.
struct AppliedForce {
  Vec3 at;
  Vec3 force;
  Vec3 moment{};
};

// A component that is only the round-off of its sum is exactly 0.
struct Resultant {
  Vec3 about;
  Vec3 force;
  Vec3 moment;
  double moment_noise = 0;  // the round-off in `moment`
};

// The wrench: a force along this axis, with a couple about it. In a plane, the axis is the line of action.
struct CentralAxis {
  Vec3 through;       // the axis's point nearest the origin
  Vec3 direction;     // that of the force, of unit length
  double moment = 0;  // right-handed about `direction`
  double pitch = 0;   // the moment over the force

  // Where the axis meets the plane on which this coordinate is 0; nothing if it is parallel to it.
  [[nodiscard]] std::optional<Vec3> crossing(int coordinate) const;
  // From +x, +y and +z to the force.
  [[nodiscard]] Vec3 direction_angles() const;
};

Resultant resultant_of(std::span<const AppliedForce> forces, const Vec3& about);

// Nothing if the forces add up to a couple or to nothing.
std::optional<CentralAxis> wrench_of(const Resultant& resultant);

// Right-handed about the line through the resultant's point.
double moment_about_axis(const Resultant& resultant, const Vec3& direction);

// The same force and moment as a load on a beam has.
AppliedForce equivalent(const Structure& structure, const Member& beam, const BeamLoad& load);

// Every load of known size, those on beams included.
std::vector<AppliedForce> known_loads(const Structure& structure);

}  // namespace guldin
