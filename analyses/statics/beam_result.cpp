#include "analyses/statics/beam_result.hpp"

#include <cmath>
#include <limits>
#include <string_view>
#include <utility>

#include "analyses/statics/force_couple.hpp"
#include "core/unknown.hpp"

namespace guldin {
namespace {

using Curves = BeamPiece::Curves;

constexpr std::size_t kFirstOutOfPlane = std::tuple_size_v<Curves>;

double zero_within(double round_off, double value) { return std::abs(value) <= round_off ? 0 : value; }

std::optional<DiagramCurve> diagram_curve(const Polynomial& exact, double length, double round_off) {
  if (std::isnan(exact(length))) return std::nullopt;
  std::vector<double> powers{0};
  for (std::size_t n = 0; n < exact.powers.size(); ++n) {
    if (std::abs(exact.powers[n]) * std::pow(length, static_cast<double>(n)) <= round_off) continue;
    powers.resize(n + 1);
    powers[n] = exact.powers[n];
  }
  return DiagramCurve{zero_within(round_off, exact(0)), zero_within(round_off, exact(length)), {std::move(powers)}};
}

Curves curves_of(const DiagramPiece& piece, std::size_t first, const RoundOff& round_off) {
  Curves curves;
  for (std::size_t i = 0; i < curves.size(); ++i) {
    curves[i] = diagram_curve(piece.polynomials[first + i], piece.to - piece.from, round_off[first + i]);
  }
  return curves;
}

// The coefficient of the nth power has the quantity's dimension over length^n, by which the writers convert it.
std::vector<Quantity> coefficients_of(const Polynomial& polynomial, const Dimension& dimension) {
  std::vector<Quantity> coefficients;
  for (const double coefficient : polynomial.powers) {
    const auto degree = static_cast<double>(coefficients.size());
    coefficients.push_back(
        {coefficient, degree > 0 && coefficient == 0 ? kNumber : dimension / power(kLength, degree)});
  }
  return coefficients;
}

ResultFields<DiagramCurve> curve_fields(const Dimension& dimension) {
  return ResultFields<DiagramCurve>()
      .add({"start", "", dimension, "its value at the start of the piece"}, &DiagramCurve::start)
      .add({"end", "", dimension, "its value at the end of the piece"}, &DiagramCurve::end)
      .add(described("coefficients",
                     "of its polynomial in the distance from the piece's start, from the constant one up"),
           [dimension](const DiagramCurve& curve) { return coefficients_of(curve.polynomial, dimension); });
}

ResultFields<Curves> curves_fields(std::size_t first) {
  static const auto force = curve_fields(kForce);
  static const auto moment = curve_fields(kMomentOfForce);
  static const auto deflection = curve_fields(kLength);
  ResultFields<Curves> fields;
  for (std::size_t i = 0; i < kFirstOutOfPlane; ++i) {
    const ResultSpec& spec = beam_quantity_spec(first + i);
    const auto& inner = spec.dimension == kForce ? force : spec.dimension == kLength ? deflection : moment;
    fields.add_or_null(
        first + i == 0 ? spec : repeating(spec), inner, [i](const Curves& curves) -> const auto& { return curves[i]; });
  }
  return fields;
}

template <class Result>
struct ExtremeField {
  ResultSpec spec;
  std::string_view place;  // the name of the result that says where it is
  Extreme Result::*extreme;
};

template <class Result>
ResultFields<Result> extreme_fields(const std::vector<ExtremeField<Result>>& extremes) {
  ResultFields<Result> fields;
  for (const ExtremeField<Result>& field : extremes) {
    fields.add(field.spec, [extreme = field.extreme](const Result& beam) { return (beam.*extreme).value; });
    fields.add({field.place, "", kLength, "its distance from the first end"},
               [extreme = field.extreme](const Result& beam) { return (beam.*extreme).at; });
  }
  return fields;
}

}  // namespace

RoundOff round_off_of(const Diagram& diagram, double load_scale, double length) {
  RoundOff round_off{};
  for (std::size_t k = 0; k < kBeamQuantities; ++k) {
    const Dimension dimension = beam_quantity_spec(k).dimension;
    round_off[k] = dimension == kLength ? 0 : 1e-13 * load_scale * (dimension == kForce ? 1 : length);
    for (const DiagramPiece& piece : diagram) {
      for (const double share : {0.0, 0.4, 1.0}) {
        round_off[k] = std::fmax(round_off[k], 1e-12 * std::abs(piece.polynomials[k](share * (piece.to - piece.from))));
      }
    }
  }
  return round_off;
}

BeamResult beam_result(const Diagram& diagram, const RoundOff& round_off, bool plane) {
  using enum BeamQuantity;
  const auto cleaned = [&](const Extreme& extreme, BeamQuantity quantity) -> Extreme {
    if (diagram.empty() || std::isnan(extreme.value)) return {kUnknown, kUnknown};
    return {zero_within(round_off[static_cast<std::size_t>(quantity)], extreme.value), extreme.at};
  };
  const auto greatest = [&](BeamQuantity quantity) { return cleaned(highest(diagram, quantity), quantity); };
  const auto least = [&](BeamQuantity quantity) { return cleaned(lowest(diagram, quantity), quantity); };
  const auto absolute = [&](BeamQuantity quantity) {
    const Extreme above = greatest(quantity);
    const Extreme below = least(quantity);
    return -below.value > above.value * (1 + 1e-12) ? Extreme{-below.value, below.at} : above;
  };
  // In space both directions count, so that a check on it holds whichever way the beam is loaded.
  const auto resultant = [&](BeamQuantity upright, BeamQuantity lateral) {
    return plane ? absolute(upright) : cleaned(greatest_size(diagram, upright, lateral), upright);
  };

  BeamResult beam{resultant(shear, lateral_shear), greatest(moment), least(moment),
                  resultant(deflection, lateral_deflection), least(axial).value};
  if (!plane) {
    beam.out_of_plane =
        BeamResult::OutOfPlane{absolute(lateral_shear),      greatest(lateral_moment),          least(lateral_moment),
                               absolute(lateral_deflection), resultant(moment, lateral_moment), absolute(torque)};
  }
  if (diagram.empty()) return beam;
  beam.diagram.emplace().reserve(diagram.size());
  for (const DiagramPiece& piece : diagram) {
    beam.diagram->push_back({piece.from, piece.to, curves_of(piece, 0, round_off)});
    if (!plane) beam.diagram->back().out_of_plane = curves_of(piece, kFirstOutOfPlane, round_off);
  }
  return beam;
}

const ResultSpec& beam_quantity_spec(std::size_t k) {
  static const std::array<ResultSpec, kBeamQuantities> specs{
      {{"axial", "N", kForce, "axial force, tension positive"},
       {"shear", "V", kForce, "shear force, dM/ds"},
       {"moment", "M", kMomentOfForce, "bending moment, sagging positive"},
       {"deflection", "δ", kLength, "movement along the section's y"},
       {"lateral_shear", "V lat", kForce, "slope of the lateral moment"},
       {"lateral_moment", "M lat", kMomentOfForce, "bending moment, positive with tension on the section's −x side"},
       {"lateral_deflection", "δ lat", kLength, "movement along the section's x"},
       {"torque", "T", kMomentOfForce, "torque, right-handed about the outward normal of the cut"}}};
  return specs.at(k);
}

const ResultFields<BeamResult>& beam_extreme_fields() {
  using R = BeamResult;
  using O = R::OutOfPlane;
  static const auto out_of_plane = extreme_fields<O>(
      {{{"lateral_shear_max", "|V lat| max", kForce, "greatest shear force along the section's x"},
        "lateral_shear_max_at",
        &O::lateral_shear_max},
       {{"lateral_moment_max", "M lat max", kMomentOfForce, "greatest moment about the section's y"},
        "lateral_moment_max_at",
        &O::lateral_moment_max},
       {{"lateral_moment_min", "M lat min", kMomentOfForce, "least moment about the section's y"},
        "lateral_moment_min_at",
        &O::lateral_moment_min},
       {{"lateral_deflection_max", "|δ lat| max", kLength, "greatest movement along the section's x"},
        "lateral_deflection_max_at",
        &O::lateral_deflection_max},
       {{"bending_max", "|M| max", kMomentOfForce, "greatest resultant bending moment"},
        "bending_max_at",
        &O::bending_max},
       {{"torque_max", "|T| max", kMomentOfForce, "greatest torque"}, "torque_max_at", &O::torque_max}});
  static const auto fields =
      extreme_fields<R>(
          {{{"shear_max", "|V| max", kForce, "greatest shear force"}, "shear_max_at", &R::shear_max},
           {{"moment_max", "M max", kMomentOfForce, "greatest bending moment, sagging positive"},
            "moment_max_at",
            &R::moment_max},
           {{"moment_min", "M min", kMomentOfForce, "least bending moment"}, "moment_min_at", &R::moment_min},
           {{"deflection_max", "|δ| max", kLength, "greatest movement across the beam"},
            "deflection_max_at",
            &R::deflection_max}})
          .include(out_of_plane, &R::out_of_plane);
  return fields;
}

const ResultFields<BeamPiece>& beam_piece_fields() {
  static const auto in_plane = curves_fields(0);
  static const auto out_of_plane = curves_fields(kFirstOutOfPlane);
  static const auto fields =
      ResultFields<BeamPiece>()
          .add({"from", "", kLength, "distance from the beam's first end at which the piece starts"}, &BeamPiece::from)
          .add({"to", "", kLength, "distance from the beam's first end at which the piece ends"}, &BeamPiece::to)
          .include(in_plane, &BeamPiece::in_plane)
          .include(out_of_plane, &BeamPiece::out_of_plane);
  return fields;
}

}  // namespace guldin
