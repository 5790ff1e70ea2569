// The kernel's Boolean operations may fail without saying so. Each is checked by its integrals, and tried in other
// ways.
#pragma once

#include <array>

#include "properties/moments.hpp"

namespace guldin {

// One way to put a Boolean operation to the kernel, which often succeeds in one where it fails in another.
struct BooleanAttempt {
  double seam_angle = 0;  // by which the seams and poles of primitives are moved
  bool reversed = false;  // the order of the shapes
  double fuzz = 0;        // surfaces this near count as one
};

inline constexpr std::array<BooleanAttempt, 5> kBooleanAttempts{
    {{0, false, 0}, {1, true, 0}, {2.3, false, 0}, {4.1, true, 0}, {0, false, 1e-5}}};

inline constexpr double kKernelPrecision = 1e-7;  // of its intersection curves, in mm
// Relative errors of a body's volume: an operation that exceeds the first has failed, and one that meets the second
// needs no further attempt.
inline constexpr double kBooleanTolerance = 1e-5;
inline constexpr double kAccurateBoolean = 1e-7;

// Whether pieces into which the kernel has divided a body have its amount and its centroid. `size` is the body's.
bool adds_up(const Moments& whole, const Moments& pieces, double size);

// Widens the piece's uncertainty by `misfit`, the amount that the kernel has lost or gained within `size` of it.
void add_misfit(Moments& piece, double misfit, double size);

}  // namespace guldin
