#pragma once

#include <cmath>

namespace guldin {

// The greatest of 1, 2 and 5 times a power of ten that is not above this positive number.
inline double round_number_below(double number) {
  const double decade = std::pow(10, std::floor(std::log10(number)));
  return decade * (number >= 5 * decade ? 5 : (number >= 2 * decade ? 2 : 1));
}

}  // namespace guldin
