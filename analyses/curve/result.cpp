#include "analyses/curve/result.hpp"

#include "study/results/common_fields.hpp"

namespace guldin {

const ResultFields<CurveResult>& curve_fields() {
  using R = CurveResult;
  static const auto errors =
      ResultFields<R::Errors>()
          .add(relative_error("length", "of the length"), &R::Errors::length)
          .add(relative_error("centroid", "of the centroid, relative to the box's diagonal"), &R::Errors::centroid);
  static const auto fields =
      ResultFields<R>()
          .group("Length and centroid")
          .add({"length", "L", kLength, "length"}, [](const R& curve) { return curve.moments.amount; })
          .add(with_sign({"cx", "cx", kLength, "x of the centroid"}),
               [](const R& curve) { return curve.moments.centroid.x; })
          .add(with_sign({"cy", "cy", kLength, "y of the centroid"}),
               [](const R& curve) { return curve.moments.centroid.y; })
          .add(with_sign({"cz", "cz", kLength, "z of the centroid"}),
               [](const R& curve) { return curve.moments.centroid.z; })
          .group({})
          .add(box_spec("the bounding box"), &R::box)
          .add(errors_spec(), errors, &R::error);
  return fields;
}

}  // namespace guldin
