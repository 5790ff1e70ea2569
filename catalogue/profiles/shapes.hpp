// Beam shapes from their dimensions, with the height along y and the middle of their box at the origin.
// Dimensions that make no such shape are refused by their names here, which are also their keys in a study.
#pragma once

#include <optional>

#include "core/shapes/region.hpp"

namespace guldin {

// A web with parallel flanges. `web` and `flange` are thicknesses.
struct Flanged {
  double height = 0;
  double width = 0;
  double web = 0;
  double flange = 0;
  double root_radius = 0;  // between web and flange
  double toe_radius = 0;   // at the inner edge of a flange's tip
};

// A wall of one thickness, bent at right angles. A radius that is left out is concentric with the other.
struct Walled {
  double height = 0;
  double width = 0;
  double thickness = 0;
  std::optional<double> outer_radius = {};
  std::optional<double> inner_radius = {};
};

struct Angle {
  double height = 0;
  double width = 0;
  double thickness = 0;
  double root_radius = 0;
  double toe_radius = 0;
};

Region i_shape(const Flanged& size);
// `size` has the top flange.
Region i_shape(const Flanged& size, double bottom_width, double bottom_flange);
// The web is on the left.
Region channel_shape(const Flanged& size);
// The flange is on top.
Region tee_shape(const Flanged& size);
// The heel is at the lower left.
Region angle_shape(const Angle& size);
// The web is on the left. `lip` is measured over the outside, and may be 0.
Region lipped_c_shape(const Walled& size, double lip);
// The top flange points right. `width` is that of one flange, web included.
Region z_shape(const Walled& size, double lip);
Region box_shape(const Walled& size);
Region tube_shape(double diameter, double thickness);

}  // namespace guldin
