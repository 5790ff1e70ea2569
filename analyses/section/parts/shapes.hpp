// The outline of a part, from its dimensions.
#pragma once

#include <string_view>

#include "core/shapes/region.hpp"
#include "study/read/entry.hpp"

namespace guldin {

// For any `shape` but a profile or a file.
Region shape_region(std::string_view shape, const StudyTable& part);
// For i, channel, tee, angle, z, lipped_c, box and tube.
Region beam_region(std::string_view shape, const StudyTable& part);
// The area between two functions of x.
Region between_region(const StudyTable& part);

}  // namespace guldin
