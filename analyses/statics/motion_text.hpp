// Describes a motion by the groups of points and bodies that move rigidly in it.
#pragma once

#include <string>
#include <string_view>

#include "core/units.hpp"
#include "statics/solve.hpp"

namespace guldin {

// "B and C can sway along x", "the lid turns about H". `turn` is the verb for a rotation.
std::string motion_text(const Structure& structure, const Motion& motion, const Units& units,
                        std::string_view turn = "turn");

}  // namespace guldin
