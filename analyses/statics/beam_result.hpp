// A beam's diagrams of internal forces and deflection, and their extremes, with round-off given as 0.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "statics/diagram.hpp"
#include "study/results/result_fields.hpp"

namespace guldin {

// One quantity over one piece of a beam.
struct DiagramCurve {
  double start = 0;
  double end = 0;
  Polynomial polynomial;  // of the distance from the piece's start
};

// The part of a beam between two breakpoints.
struct BeamPiece {
  using Curves =
      std::array<std::optional<DiagramCurve>, kBeamQuantities / 2>;  // in the order of BeamQuantity; unset if unknown

  double from = 0;
  double to = 0;
  Curves in_plane{};
  std::optional<Curves> out_of_plane{};  // only in space

  [[nodiscard]] std::size_t curve_count() const { return out_of_plane ? kBeamQuantities : in_plane.size(); }
  [[nodiscard]] const std::optional<DiagramCurve>& curve(std::size_t k) const {
    return k < in_plane.size() ? in_plane.at(k) : out_of_plane.value().at(k - in_plane.size());
  }
};

struct BeamResult {
  struct OutOfPlane {
    Extreme lateral_shear_max;
    Extreme lateral_moment_max;
    Extreme lateral_moment_min;
    Extreme lateral_deflection_max;
    Extreme bending_max;
    Extreme torque_max;
  };

  Extreme shear_max;
  Extreme moment_max;
  Extreme moment_min;
  Extreme deflection_max;
  double axial_min = 0;
  std::optional<OutOfPlane> out_of_plane{};         // only in space
  std::optional<std::vector<BeamPiece>> diagram{};  // unset if the structure has no forces
};

// By quantity: the size up to which a value is round-off.
using RoundOff = std::array<double, kBeamQuantities>;

// `load_scale` is the structure's greatest load.
RoundOff round_off_of(const Diagram& diagram, double load_scale, double length);
BeamResult beam_result(const Diagram& diagram, const RoundOff& round_off, bool plane);

// By its place in BeamQuantity.
const ResultSpec& beam_quantity_spec(std::size_t k);
const ResultFields<BeamResult>& beam_extreme_fields();
const ResultFields<BeamPiece>& beam_piece_fields();

}  // namespace guldin
