// The method of sections: the force and the moment in a plane follow from the loads on one side of it.
#pragma once

#include <optional>
#include <vector>

#include "properties/stress.hpp"
#include "structure/solids/body_load.hpp"
#include "structure/solids/body_shape.hpp"

namespace guldin {

struct LoadedBody {
  BodyShape& shape;
  std::vector<BodyLoad> loads;  // and reactions, but not its own weight
  // The force per volume at the shape's origin, from gravity, acceleration and spin. By instance; empty if it has none.
  std::vector<Vec3> weights;
  std::vector<Mat3> weight_gradients{};  // by instance: how that changes with the place; empty unless it spins
};

// A level is dot(point, direction), and "beyond" is the side of the higher levels.
struct TrialPlane {
  double level = 0;                // where the forces are summed
  double sliced = level;           // where the section is taken, which at a step is just beside it
  bool in_plane_is_beyond = true;  // the side on which a load that lies in the plane is counted
};

// For the planes square to one direction.
class InternalForces {
 public:
  // The body must outlive this.
  InternalForces(const LoadedBody& body, const Vec3& direction);

  // The levels of the body's ends, and those between which each load acts.
  [[nodiscard]] const LevelRange& ends() const { return ends_; }
  [[nodiscard]] const std::vector<LevelRange>& ranges() const { return ranges_; }
  [[nodiscard]] double length() const { return ends_.high - ends_.low; }
  // What a slice must have for loads_at().
  [[nodiscard]] BodyShape::Wanted wanted(bool torsion) const {
    return {!body_.weights.empty(), torsion, !body_.weight_gradients.empty()};
  }

  // In the slice's frame, with the torque about its centroid. None if the plane misses the body, or if both of its
  // sides have an indeterminate reaction.
  [[nodiscard]] std::optional<SectionLoads> loads_at(const Slice& slice, const TrialPlane& trial) const;

 private:
  // These two give moments about the body's origin.
  [[nodiscard]] FaceResultant resultant_at(const Slice& slice, double level, bool in_plane_is_beyond) const;
  [[nodiscard]] FaceResultant part_beyond(const BodyLoad& load, const std::optional<Plane>& beyond) const;

  const LoadedBody& body_;
  Vec3 direction_;
  LevelRange ends_;
  std::vector<LevelRange> ranges_;     // by load
  std::vector<FaceResultant> totals_;  // by load
  double scale_ = 0;                   // the sum of the loads' magnitudes
};

}  // namespace guldin
