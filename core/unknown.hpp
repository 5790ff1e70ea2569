#pragma once

#include <limits>

namespace guldin {

// A number that cannot be known. It is written as null.
inline constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

}  // namespace guldin
