#include "analyses/revolve/result.hpp"

#include <optional>

#include <functional>
#include "study/results/common_fields.hpp"

namespace guldin {
namespace {

using R = RevolveResult;

auto of_surface(double Sweep::*number) {
  return [=](const R& result) { return result.revolution.surface.*number; };
}

// Nothing for a curve.
auto of_volume(double Sweep::*number) {
  return [=](const R& result) {
    const std::optional<Sweep>& volume = result.revolution.volume;
    return volume ? std::optional((*volume).*number) : std::nullopt;
  };
}

std::optional<double> outline_distance(const R& result) {
  return result.revolution.volume ? std::optional(result.revolution.surface.distance) : std::nullopt;
}

}  // namespace

const ResultFields<RevolveResult>& revolve_fields() {
  static const auto errors = ResultFields<R>()
                                 .add_or_null(relative_error("volume", "of the volume"), of_volume(&Sweep::swept_error))
                                 .add(relative_error("surface_area", "of the surface"), of_surface(&Sweep::swept_error))
                                 .add(relative_error("path", "of the centroid's path"),
                                      [](const R& result) { return result.sweep().distance_error; });
  static const auto fields =
      ResultFields<R>()
          .group("Swept")
          .add_or_null({"volume", "V", kVolume, "volume, the area times its centroid's path"}, of_volume(&Sweep::swept))
          .add({"surface_area", "S", kArea, "surface, without the end faces of a partial turn"},
               of_surface(&Sweep::swept))
          .add({"path", "s", kLength, "path of the centroid"}, &R::path)
          .add({"angle", "θ", kAngle, "angle turned"}, &R::angle)
          .group("What is revolved")
          .add({"area", "A", kArea, "area of the section"}, of_volume(&Sweep::generator))
          .add({"distance", "r", kLength, "from the axis to the centroid"},
               [](const R& result) { return result.sweep().distance; })
          .add({"length", "L", kLength, "length of the curve, or of all the section's edges"},
               of_surface(&Sweep::generator))
          .add({"outline_distance", "rL", kLength, "from the axis to the centroid of those edges"}, outline_distance)
          .group({})
          .add(described("axis", "the axis as it was given"), axis_fields(), &R::stated_axis)
          .add(errors_spec(), errors, std::identity());
  return fields;
}

}  // namespace guldin
