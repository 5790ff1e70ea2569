#pragma once

#include "core/shapes/patch.hpp"
#include "properties/solid/surface_sums.hpp"

namespace guldin {

struct PatchIntegral {
  SurfaceSums sums{};
  // Estimated errors of the quadrature, as areas. Times the radius, the second bounds the error of ∫ (x·n) dA.
  double area_error = 0;
  double moment_error = 0;
  double swept_area = 0;  // ∫ |dA| over all that was summed, the scale of round-off
  double perimeter = 0;
  double gap = 0;  // the mean distance between the patch and its edges and vertices
};

// `radius` is the size of the part, and `tolerance` the error allowed as a share of the area swept.
PatchIntegral integrate_patch(const Patch& patch, Weight weight, double radius, double tolerance);

}  // namespace guldin
