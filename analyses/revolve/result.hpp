#pragma once

#include "core/shapes/region.hpp"
#include "core/shapes/wire.hpp"
#include "properties/revolution.hpp"
#include "study/results/result_fields.hpp"

namespace guldin {

// The area or the curve that is revolved, in the coordinates of `frame`.
struct Generator {
  Region area{};  // or, if this has no loops,
  Wire curve{};
  Frame frame{};
  bool is_placed = true;  // it has a place in the model, unlike the section of a member

  [[nodiscard]] bool is_area() const { return !area.loops.empty(); }
};

struct RevolveResult {
  Generator generator;
  Axis stated_axis;  // as the user gave it
  Axis axis;         // in the generator's coordinates
  double angle = 0;
  Revolution revolution;

  // That of the area, or else of the curve.
  [[nodiscard]] const Sweep& sweep() const { return revolution.volume ? *revolution.volume : revolution.surface; }
  [[nodiscard]] double path() const { return angle * sweep().distance; }
  // The point of the axis that is nearest the centroid.
  [[nodiscard]] Vec3 centre_of_path() const {
    return axis.through + dot(sweep().centroid - axis.through, axis.direction) * axis.direction;
  }
  // 0 for a curve, which sweeps no volume.
  [[nodiscard]] double volume_error() const { return revolution.volume ? revolution.volume->swept_error : 0; }
};

const ResultFields<RevolveResult>& revolve_fields();

}  // namespace guldin
