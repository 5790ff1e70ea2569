#include "analyses/float/result.hpp"

namespace guldin {

const ResultFields<FloatResult>& float_fields() {
  using R = FloatResult;
  static const auto fields =
      ResultFields<R>()
          .group("At rest")
          .add({"draught", "T", kLength, "depth of the lowest point"}, &R::draught)
          .add({"freeboard", "f", kLength, "height of the lowest dry rim, or else of the highest point"}, &R::freeboard)
          .add({"tilt", "θ", kAngle, "tilt from how it is drawn"}, &R::tilt)
          .add({"gm", "GM", kLength, "least metacentric height"}, &R::gm)
          .add({"displacement", "V", kVolume, "volume of the displaced liquid"}, &R::displacement)
          .add({"waterplane_area", "Aw", kArea, "area within the waterline"}, &R::waterplane_area)
          .group({})
          .add({"buoyancy_at", "", kLength, "centre of buoyancy, in the model's axes"}, &R::buoyancy_at)
          .add({"vertical", "", kNumber, "the direction that points up as it floats, in those axes"}, &R::vertical)
          .add(described("open", "whether the freeboard is that of a rim"), &R::open);
  return fields;
}

}  // namespace guldin
