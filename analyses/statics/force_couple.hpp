// A force and a moment by their components, which loads, reactions and their sums all give.
#pragma once

#include <span>

#include "statics/force_system.hpp"
#include "study/results/result_fields.hpp"

namespace guldin {

inline constexpr Dimension kMomentOfForce = kForce * kLength;

// What is unknown is NaN.
struct ForceCouple {
  Vec3 force;
  double magnitude = 0;  // of the force
  Vec3 moment;
};

// In a plane problem, the components that lie out of the plane are 0 even where the rest is unknown.
ForceCouple force_couple(const Vec3& force, const Vec3& moment, bool plane);
// The equivalent system at a point.
ForceCouple reduced_to(const Vec3& about, std::span<const AppliedForce> forces, bool plane);
// The same for forces that the solver found, whose round-off is given as 0. The residual says how large that is.
ForceCouple balance_about(const Vec3& about, std::span<const AppliedForce> forces, bool plane);

// Without the moment.
const ResultFields<ForceCouple>& force_fields();
const ResultFields<ForceCouple>& force_couple_fields();

}  // namespace guldin
