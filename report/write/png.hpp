#pragma once

#include <string>

#include "report/figures/figure.hpp"

namespace guldin {

// The figure on white, without its caption. Refuses if Pango and Cairo are not installed.
std::string to_png(const Figure& figure, double pixels_per_point);

}  // namespace guldin
