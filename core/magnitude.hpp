// The sizes of numbers that can be computed with: products of several of them neither overflow nor vanish.
#pragma once

#include <cmath>

namespace guldin {

inline constexpr double kLargestQuantity = 1e60;  // in the engine's units

// A number in a file that is smaller than any real quantity stands for 0.
inline double flush_to_zero(double value) { return std::abs(value) < 1e-60 ? 0 : value; }

}  // namespace guldin
