#pragma once

#include "core/shapes/wire.hpp"
#include "study/read/entry.hpp"

namespace guldin {

// The `parts` of a curve, all together.
Wire read_curve_parts(const Entry& list);

}  // namespace guldin
