// The outline of a part, from its dimensions.
#pragma once

#include <string_view>

#include "core/shapes/region.hpp"
#include "core/shapes/segment_fit.hpp"
#include "study/read/entry.hpp"

namespace guldin {

// For any `shape` but a profile or a file.
Region shape_region(std::string_view shape, const StudyTable& part);
// For i, channel, tee, angle, z, lipped_c, box and tube.
Region beam_region(std::string_view shape, const StudyTable& part);
// The area between two functions of x.
Region between_region(const StudyTable& part);

// The graph of an expression in x.
SegmentFit graph_of(const Entry& function, double from, double to);

// The counter-clockwise angle from a table's `from` to its `to`, above 0 and up to a whole turn.
double sweep_of(const StudyTable& table);

}  // namespace guldin
