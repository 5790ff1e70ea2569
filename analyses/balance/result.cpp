#include "analyses/balance/result.hpp"

#include "study/results/common_fields.hpp"

namespace guldin {
namespace {

using R = BalanceResult;

auto at_speed(double R::*unbalance) {
  return [=](const R& result) {
    return result.speed ? std::optional(result.*unbalance * *result.speed * *result.speed) : std::nullopt;
  };
}

}  // namespace

const ResultFields<BalanceResult>& balance_fields() {
  static const auto corrections =
      ResultFields<CorrectionMass>()
          .add({"mass", "m", kMass, "the mass to add, or to take away on the opposite side"}, &CorrectionMass::mass)
          .add_or_null({"at", "At", kLength, "its centre, in the model's axes"}, &CorrectionMass::at)
          .add({"angle", "φ", kAngle, "its angle about the axis"}, &CorrectionMass::angle)
          .add({"plane", "s", kLength, "its distance along the axis"},
               [](const CorrectionMass& correction) { return correction.plane.position; })
          .add({"radius", "r", kLength, "its distance from the axis"},
               [](const CorrectionMass& correction) { return correction.plane.radius; });
  static const auto fields =
      ResultFields<R>()
          .group("Unbalance")
          .add({"unbalance", "U", kMass * kLength, "static unbalance: mass times eccentricity"}, &R::unbalance)
          .add({"eccentricity", "e", kLength, "from the axis to the centre of mass"}, &R::eccentricity)
          .add({"angle", "φ", kAngle, "angle of the heavy side"}, &R::angle)
          .add({"couple", "Uc", kMassMoment, "couple unbalance about the centre of mass"}, &R::couple)
          .add({"residual_couple", "Uc,rest", kMassMoment, "couple unbalance that the corrections leave"},
               &R::residual_couple)
          .group("At speed, uncorrected")
          .add({"speed", "n", kAngularSpeed, "speed"}, &R::speed)
          .add({"force", "F", kForce, "rotating force on the bearings together"}, at_speed(&R::unbalance))
          .add({"moment", "M", kForce * kLength, "rotating moment about the centre of mass"}, at_speed(&R::couple))
          .group({})
          .add(described("corrections", "a list, with one for each plane"), corrections, &R::corrections)
          .add(described("axis", "the axis of rotation"), axis_fields(), &R::axis)
          .add({"zero", "", kNumber, "the direction from which angles run, right-handed about the axis"},
               [](const R& result) { return result.frame.x; });
  return fields;
}

}  // namespace guldin
