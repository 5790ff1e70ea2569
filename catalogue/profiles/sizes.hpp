// The standard sizes, as dimensions only.
#pragma once

#include <span>
#include <vector>

namespace guldin {

// In mm.
struct EuropeanBeam {
  double size;
  double height;
  double width;
  double web;
  double flange;
  double root_radius;
};

// In inches. The name is W, size, X, weight.
struct WideFlange {
  double size;
  double weight;  // lb/ft
  double height;
  double width;
  double web;
  double flange;
  double k;  // kdes: from the flange's outer face to the end of the fillet
};

// The outer dimensions, and each wall thickness that they come in.
struct HollowSizes {
  std::vector<double> outside;
  std::vector<double> walls;
};

std::span<const EuropeanBeam> ipe_sizes();
std::span<const EuropeanBeam> hea_sizes();
std::span<const EuropeanBeam> heb_sizes();
std::span<const EuropeanBeam> hem_sizes();
std::span<const WideFlange> w_sizes();
// In inches, with nominal walls in sixteenths.
std::vector<HollowSizes> hss_sizes();
// In mm.
std::vector<HollowSizes> rhs_sizes();
std::vector<HollowSizes> shs_sizes();
std::vector<HollowSizes> chs_sizes();

}  // namespace guldin
