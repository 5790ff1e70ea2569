// The internal forces and the deflection of a beam, as exact piecewise polynomials.
#pragma once

#include <array>
#include <vector>

#include "core/numerics/polynomial.hpp"

namespace guldin {

// In the member's axes, at the distance s from its first point.
enum class BeamQuantity {
  axial,               // tension positive
  shear,               // d(moment)/ds
  moment,              // sagging positive: tension on the section's −y side
  deflection,          // along the section's y, with the movement of the ends
  lateral_shear,       // d(lateral_moment)/ds
  lateral_moment,      // positive with tension on the section's −x side
  lateral_deflection,  // along the section's x
  torque,              // right-handed about the outward normal of the cut
};
inline constexpr std::size_t kBeamQuantities = 8;

// Between two places where a quantity may jump or kink. One that is unknown there is NaN.
struct DiagramPiece {
  double from = 0;
  double to = 0;
  std::array<Polynomial, kBeamQuantities> polynomials;  // of s − from

  [[nodiscard]] const Polynomial& of(BeamQuantity quantity) const {
    return polynomials[static_cast<std::size_t>(quantity)];
  }
  [[nodiscard]] double at(BeamQuantity quantity, double s) const { return of(quantity)(s - from); }
};

using Diagram = std::vector<DiagramPiece>;

// Its value is NaN if a quantity that it depends on is unknown anywhere.
struct Extreme {
  double value = 0;
  double at = 0;
};

// From the roots of the derivative, and both sides of each jump.
Extreme highest(const Diagram& diagram, BeamQuantity quantity);
Extreme lowest(const Diagram& diagram, BeamQuantity quantity);
// Of the root of the sum of two quantities' squares.
Extreme greatest_size(const Diagram& diagram, BeamQuantity first, BeamQuantity second);

}  // namespace guldin
