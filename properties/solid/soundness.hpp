// Checks that the integrals of any valid solid must pass.
#pragma once

#include "properties/moments.hpp"

namespace guldin {

struct SoundnessFigures {
  Moments volume;
  Box3 box;
  double gap = 0;  // the mean distance by which its faces may be out of place
  // The rest are volumes.
  double leak = 0;       // the length of ∮ n dA, times the solid's size
  double spread = 0;     // of the volumes by the three axes
  double explained = 0;  // the error that the model's gaps and round-off account for
};

// Refuses, as "broken-solid", figures that no solid can have.
void check_soundness(const SoundnessFigures& solid);

}  // namespace guldin
