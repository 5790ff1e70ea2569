#pragma once

#include "report/figures/figure.hpp"

namespace guldin {

struct Font {
  double size = 7.5;  // in points
  bool bold = false;
  Colour colour = ink::kBlack;
};

}  // namespace guldin
