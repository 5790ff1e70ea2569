// The properties of a plane section that follow from its area alone.
#pragma once

#include <optional>
#include <vector>

#include "core/shapes/region.hpp"

namespace guldin {

// The part of a section that is of one material.
struct Zone {
  Region region;             // may be empty
  double modular_ratio = 1;  // its Young's modulus over that of the first zone
  std::optional<double> poisson = {};
  std::optional<double> yield = {};  // N/mm²
};

struct Section {
  Region whole;
  std::vector<Zone> zones = {};  // they tile `whole`; none where no material is known
};

struct SectionOptions {
  // The reference axes, in the region's coordinates. Every result is given in them: coordinates count from this
  // origin, and the centroidal axes are parallel to these.
  Vec2 origin;
  double angle = 0;
  double tolerance = 1e-9;  // relative
  bool plastic = true;      // whether to find the plastic properties, which take half of the time
};

// Second moments of area about one point.
struct SecondMoments {
  double ixx = 0;  // ∫y² dA
  double iyy = 0;  // ∫x² dA
  double ixy = 0;  // +∫xy dA
  double ip = 0;
  double rx = 0;  // radii of gyration
  double ry = 0;
  double rp = 0;
  double i1 = 0;  // principal, i1 ≥ i2
  double i2 = 0;
  double angle = 0;  // from x to the axis of i1, in (−π/2, π/2]; 0 where every axis is principal
  double r1 = 0;
  double r2 = 0;
};

// Estimated relative errors, from quadrature, round-off and the region's gap.
struct SectionErrors {
  double area = 0;
  double perimeter = 0;
  double centroid = 0;  // of its place, relative to the diagonal of the section's box
  double ixx = 0;
  double iyy = 0;
  double ixy = 0;  // relative to ip, since ixy may vanish
  double ip = 0;
  double i1 = 0;
  double i2 = 0;
  double wel = 0;  // of the worst of the elastic moduli
  double wpl = 0;  // of the worst of the plastic moduli
  double pna = 0;  // as for the centroid
};

// The moment at which every fibre yields, with no axial force, over the yield stress of the first zone.
struct PlasticProperties {
  double wpl_x = 0;  // with the neutral axis parallel to x
  double wpl_y = 0;
  double wpl_1 = 0;  // parallel to the axis of i1
  double wpl_2 = 0;
  Vec2 neutral;  // where the neutral axes of wpl_x and wpl_y cross
};

// Each zone's area counts by its modular ratio in all but `area`, `perimeter`, `extent` and `plastic`.
struct SectionProperties {
  double area = 0;
  double area_transformed = 0;
  double perimeter = 0;  // holes included
  Vec2 centroid;
  double qx = 0;            // ∫y dA
  double qy = 0;            // ∫x dA
  SecondMoments central;    // about the centroid
  SecondMoments reference;  // about the origin: the results named _o
  // Elastic moduli: a central moment over the distance to the extreme fibre on that side.
  double wel_x_top = 0;
  double wel_x_bottom = 0;
  double wel_y_right = 0;
  double wel_y_left = 0;
  double wel_1 = 0;  // about the principal axes, to the farther fibre
  double wel_2 = 0;
  std::optional<PlasticProperties> plastic;  // none if of several zones one has no yield stress
  Box2 extent;
  SectionErrors error;
};

// Both refuse a section that has no area.
SectionProperties section_properties(const Region& region, const SectionOptions& options = {});
SectionProperties transformed_properties(const Section& section, const SectionOptions& options = {});

}  // namespace guldin
