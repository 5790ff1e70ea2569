#include "analyses/surface/result.hpp"

#include "study/results/common_fields.hpp"

namespace guldin {

const ResultFields<SurfaceResult>& surface_fields() {
  using R = SurfaceResult;
  static const auto errors =
      ResultFields<R::Errors>()
          .add(relative_error("area", "of the area"), &R::Errors::area)
          .add(relative_error("centroid", "of the centroid, relative to the size of the faces"), &R::Errors::centroid);
  static const auto fields =
      ResultFields<R>()
          .group("Area and centroid")
          .add({"area", "A", kArea, "area"}, [](const R& surface) { return surface.moments.amount; })
          .add(with_sign({"cx", "cx", kLength, "x of the centroid"}),
               [](const R& surface) { return surface.moments.centroid.x; })
          .add(with_sign({"cy", "cy", kLength, "y of the centroid"}),
               [](const R& surface) { return surface.moments.centroid.y; })
          .add(with_sign({"cz", "cz", kLength, "z of the centroid"}),
               [](const R& surface) { return surface.moments.centroid.z; })
          .group({})
          .add(described("faces", "their numbers, if faces were chosen"), &R::faces)
          .add(errors_spec(), errors, &R::error);
  return fields;
}

}  // namespace guldin
