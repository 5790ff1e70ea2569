#include "analyses/statics/member_result.hpp"

#include <cmath>
#include <limits>

namespace guldin {

std::string MemberResult::type() const {
  constexpr std::array kNames{"bar", "cable", "spring", "beam"};
  return kNames.at(static_cast<std::size_t>(kind));
}

std::optional<std::string> MemberResult::state() const {
  if (std::isnan(axial)) return std::nullopt;
  if (slack) return "slack";
  return axial > 0 ? "tension" : axial < 0 ? "compression" : "zero";
}

std::optional<std::string> MemberResult::governs() const {
  if (!std::isfinite(safety_factor)) return std::nullopt;
  return buckling_factor < yield_factor ? "buckling" : "yield";
}

std::optional<double> MemberResult::yield_stress() const {
  if (!yield) return std::nullopt;
  return yield->stress.value_or(std::numeric_limits<double>::quiet_NaN());
}

const ResultFields<MemberResult>& member_fields() {
  using R = MemberResult;
  const auto place_on_beam = [](Extreme R::*extreme) {
    return [extreme](const R& member) { return member.beam ? std::optional((member.*extreme).at) : std::nullopt; };
  };
  static const auto range =
      ResultFields<R::AxialRange>()
          .add({"axial_max", "N max", kForce, "greatest axial force along a bar or a cable that has weight"},
               &R::AxialRange::greatest)
          .add({"axial_min", "N min", kForce, "least axial force along it"}, &R::AxialRange::least);
  static const auto strut =
      ResultFields<R::EquivalentStrut>()
          .add({"buckling_length", "Buckling length", kLength, "length of the pin-ended strut that stands for it"},
               &R::EquivalentStrut::length)
          .add({"buckling_load", "Buckling load", kForce, "compression at which it buckles, alone or with the frame"},
               &R::EquivalentStrut::load);
  static const auto diagram = ResultFields<BeamResult>().add_or_null(
      described("diagram", "the pieces of a beam between its breakpoints"), beam_piece_fields(), &BeamResult::diagram);
  static const auto fields =
      ResultFields<R>()
          .add(described("type", "bar, cable, spring or beam"), &R::type)
          .add(described("ends", "its first and its last point"),
               [](const R& member) {
                 return Value(Value::List{member.ends[0], member.ends[1]});
               })
          .add({"length", "Length", kLength, "between its ends"}, &R::length)
          .add({"axial", "N", kForce, "axial force, tension positive"}, &R::axial)
          .add_or_null(described("state", "tension, compression, zero or slack"), &R::state)
          .include(range, &R::axial_range)
          .include(beam_extreme_fields(), &R::beam)
          .add({"stress_max", "|σ| max", kStress, "greatest normal stress, from axial force and bending"},
               [](const R& member) { return member.stress_max.value; })
          .add({"stress_max_at", "", kLength, "its distance from a beam's first end"}, place_on_beam(&R::stress_max))
          .add({"von_mises_max", "σv max", kStress, "greatest von Mises stress, with shear and torsion"},
               [](const R& member) { return member.von_mises_max.value; })
          .add({"von_mises_max_at", "", kLength, "its distance from a beam's first end"},
               place_on_beam(&R::von_mises_max))
          .add({"yield", "Yield", kStress, "yield stress, for the section's thickness"}, &R::yield_stress)
          .include(yield_step_fields(), &R::yield)
          .add({"yield_factor", "Yield factor", kNumber, "yield stress over the greatest von Mises stress"},
               [](const R& member) {
                 return member.yield ? std::optional(factor_value(member.yield_factor)) : std::nullopt;
               })
          .include(strut, &R::strut)
          .add({"buckling_factor", "Buckling factor", kNumber, "buckling load over the greatest compression"},
               [](const R& member) { return factor_value(member.buckling_factor); })
          .add({"safety_factor", "Safety factor", kNumber, "the lesser of the yield factor and the buckling factor"},
               [](const R& member) { return factor_value(member.safety_factor); })
          .add_or_null(described("governs", "which of the two that is: yield or buckling"), &R::governs)
          .include(diagram, &R::beam);
  return fields;
}

}  // namespace guldin
