// The greatest stresses in a member, over all its sections.
#pragma once

#include <span>
#include <vector>

#include "statics/diagram.hpp"
#include "structure/strength.hpp"

namespace guldin {

// What is unknown is NaN.
struct MemberStress {
  Extreme normal;
  Extreme von_mises;
  double yield_factor = 0;   // the least yield stress over von Mises stress; infinite without stress
  std::size_t zone = 0;      // in which that is, or which has no yield stress
  bool lacks_shear = false;  // the shear stresses are unknown, though the normal stresses are not
};

// Of a bar or a cable, under an axial force of this size.
MemberStress axial_stress(const Strength& strength, double force);

// `round_off` is by quantity: a term of a quantity that is no greater counts as 0.
MemberStress beam_stress(const Strength& strength, const Diagram& diagram, std::span<const double> round_off);

}  // namespace guldin
