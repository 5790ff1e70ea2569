// One smooth stretch of a patch's outline under one quadrature rule.
//
// Green's theorem turns an integral over the patch into one along its outline: ∬ f ds dr = ∮ (∫ f ds) dr, the inner
// integral running from an anchor to the outline. Where the outline on the surface misses the edge in space, a ruled
// ribbon between the two is added, so that neighbouring patches meet exactly.
#pragma once

#include "core/shapes/patch.hpp"
#include "properties/lanes.hpp"
#include "properties/solid/surface_sums.hpp"

namespace guldin {

// What all the panels of a patch share.
struct PatchPlan {
  const Patch& patch;
  Weight weight = Weight::volume;
  double radius = 1;  // of the whole part
  bool s_is_v = false;
  double anchor = 0;  // the s at which inner integrals start
  Vec3 fan_centre;    // of a plane patch: the point from which a fan covers it
  // For surfaces whose inner integral has no exact rule: 0 takes 7 points a span, and level n takes 2ⁿ⁻¹ times 15.
  int inner_level = 0;

  [[nodiscard]] const Knots& s_knots() const { return s_is_v ? v_knots(patch.surface) : u_knots(patch.surface); }
  [[nodiscard]] const Knots& r_knots() const { return s_is_v ? u_knots(patch.surface) : v_knots(patch.surface); }
};

enum class PanelRule { gauss8, gauss16, kronrod7, kronrod15 };

struct Panel {
  double low = 0;
  double high = 0;
  PanelRule rule = PanelRule::kronrod15;
};

// Both in units of area; an error in `moments`, times the radius, bounds that of ∫ w dA.
struct QuadratureError {
  double area = 0;
  double moments = 0;

  [[nodiscard]] double worst() const { return std::max(area, moments); }
};

using LaneSums = BasicSums<Lanes, Lanes3>;

// For the patch as its surface is oriented, whether or not it is reversed.
struct PanelResult {
  LaneSums sums;
  QuadratureError outer_error;
  QuadratureError inner_error;
  double swept_area = 0;  // ∫ |dA|, the scale of round-off
  double length = 0;      // of the edge
  double gap_area = 0;    // ∫ distance from the edge to the surface, along the edge
  bool strays = false;    // the outline leaves the surface's span, so the panel must be split
};

void integrate_panel(const PatchPlan& plan, const Trim& trim, const Panel& panel, PanelResult& result);

// The fewest Gauss points that integrate to round-off a wave which runs through this many radians.
int gauss_points_for_wave(double phase);

// On a surface of revolution no integrand has a higher harmonic of the angle of revolution.
inline constexpr double kHighestHarmonic = 3;

// An outline may leave a span by this share of its width, for a ribbon takes up the difference.
inline constexpr double kSpanMargin = 1e-7;

}  // namespace guldin
