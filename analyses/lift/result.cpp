#include "analyses/lift/result.hpp"

namespace guldin {

const ResultFields<LiftResult>& lift_fields() {
  using R = LiftResult;
  static const auto legs = ResultFields<SlingLeg>()
                               .add({"length", "L", kLength, "its length"}, &SlingLeg::length)
                               .add({"tension", "T", kForce, "its tension"}, &SlingLeg::tension)
                               .add({"angle", "β", kAngle, "its angle from the vertical"}, &SlingLeg::angle)
                               .add({"at", "At", kLength, "its lug"}, &SlingLeg::lug)
                               .add(described("slack", "whether it is too long to carry"), &SlingLeg::slack);
  static const auto fields =
      ResultFields<R>()
          .group("As it hangs")
          .add({"tension_max", "Tmax", kForce, "greatest tension in a leg"}, &R::tension_max)
          .add({"weight", "W", kForce, "weight on the hook"}, &R::weight)
          .add({"tilt", "θ", kAngle, "tilt from how it is drawn"}, &R::tilt)
          .group({})
          .add(described("stable", "whether it stays upright when it is slightly disturbed"), &R::stable)
          .add({"hook", "", kLength, "where the legs meet, in the model's axes"}, &R::hook)
          .add({"vertical", "", kNumber, "the direction that points up as it hangs, in those axes"}, &R::vertical)
          .add(described("legs", "a list, in the order of the lugs"), legs, &R::legs);
  return fields;
}

}  // namespace guldin
