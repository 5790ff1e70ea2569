#include "analyses/tipping/result.hpp"

namespace guldin {

const ResultFields<TippingResult>& tipping_fields() {
  using R = TippingResult;
  static const auto fields =
      ResultFields<R>()
          .group("Stability")
          .add({"angle", "α", kAngle, "least tilt at which it tips"}, &R::angle)
          .add({"margin", "d", kLength, "level distance from the centre's plumb line to the nearest edge"}, &R::margin)
          .add({"height", "h", kLength, "height of the centre of mass over the ground"}, &R::height)
          .add({"slope", "β", kAngle, "slope of the ground as it is drawn"}, &R::slope)
          .group({})
          .add({"direction", "", kNumber, "the level direction toward which it tips first"}, &R::direction)
          .add({"angle_at", "", kLength, "the point of the footprint's edge over which it tips"}, &R::pivot)
          .add(described("stable", "whether it stands as it is drawn"), &R::stable);
  return fields;
}

}  // namespace guldin
