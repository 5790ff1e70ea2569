// Saint-Venant's torsion and shear of a section, by finite elements on its true curves.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "core/work.hpp"
#include "properties/section.hpp"
#include "properties/torsion/shear_field.hpp"

namespace guldin {

// A load for whose stresses the mesh is to be refined.
struct StressTarget {
  double torque = 0;
  Vec2 shear;
  std::function<double(Vec2 at, std::size_t zone)> normal_stress;
  std::vector<Vec2> points;
};

// The tolerances of the other results, in multiples of that of j.
inline constexpr double kWarpingTolerance = 5;
inline constexpr double kPeakTolerance = 20;

struct TorsionOptions {
  // Relative, of j. The shear centre, cw and the shear areas are refined to 5 times this, and wt to 20 times.
  double tolerance = 1e-4;
  // Also refine until their greatest shear, principal and von Mises stresses, and the stresses at their points, are
  // right to 10 times the tolerance of those greatest values.
  std::vector<StressTarget> loads = {};
};

// What has a meaning only for a section in one piece. Several materials are transformed to the first.
struct WarpingProperties {
  double cw = 0;      // ∫ω² dA, with ω about the shear centre
  Vec2 shear_centre;  // Trefftz's, in the section's coordinates
  double asx = 0;     // V²/∫τ² dA for a shear along x
  double asy = 0;
  // 2·ys − ∫y(x² + y²) dA / Ixx about the centroid: positive if the larger flange is at +y. Likewise for x.
  double beta_x = 0;
  double beta_y = 0;
};

// Estimated and relative.
struct TorsionErrors {
  double j = 0;  // from an upper and a lower bound
  double wt = 0;
  double cw = 0;
  double shear_centre = 0;  // relative to the polar radius of gyration
  double shear_areas = 0;
  std::vector<double> stresses;  // for each of TorsionOptions::loads
};

struct TorsionProperties {
  double j = 0;
  double wt = 0;  // the torque over the peak shear stress
  Vec2 peak_at;
  std::optional<WarpingProperties> warping;
  TorsionErrors error;
  bool converged = false;
  std::size_t pieces = 0;  // those that touch in a point only are separate
  // Where the elastic stress is infinite. There, stresses are means along this length of the boundary.
  std::vector<Vec2> sharp_corners;
  double averaging_length = 0;
  std::shared_ptr<const ShearField> field;
};

// Refuses ("not-converged") a section that cannot be meshed within the limits.
TorsionProperties torsion_properties(const Section& section, const TorsionOptions& options = {},
                                     const Progress& progress = {});

}  // namespace guldin
