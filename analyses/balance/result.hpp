#pragma once

#include <optional>
#include <string>
#include <vector>

#include "core/shapes/wire.hpp"
#include "study/results/result_fields.hpp"

namespace guldin {

struct CorrectionPlane {
  double position = 0;  // along the axis, from its point
  double radius = 0;    // at which a mass is added
};

// Where the mass is 0 within the accuracy of the rotor's figures, it has no angle and no place.
struct CorrectionMass {
  CorrectionPlane plane;
  double mass = 0;
  double angle = 0;
  std::optional<Vec3> at;
};

// With r the part of a place that is square to the axis, and s the distance along it.
struct BalanceResult {
  std::string of;
  Frame frame;  // at the axis's point, with the axis as its normal. Angles run from its x toward its y.
  std::optional<double> speed;
  double unbalance = 0;  // |∫r dm|
  double eccentricity = 0;
  double angle = 0;            // of the heavy side
  double couple = 0;           // |∫(s − s_centre) r dm|
  double residual_couple = 0;  // once the corrections are added
  std::vector<CorrectionMass> corrections;

  [[nodiscard]] Axis axis() const { return {frame.origin, frame.normal()}; }
  [[nodiscard]] Vec3 on_axis(double position) const { return frame.origin + position * frame.normal(); }
};

const ResultFields<BalanceResult>& balance_fields();

}  // namespace guldin
