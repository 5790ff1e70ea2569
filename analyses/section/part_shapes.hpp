// The shapes that a section's parts can have. section_table.cpp joins these lists.
#pragma once

#include <string_view>
#include <vector>

#include "analyses/section/request.hpp"
#include "core/shapes/region.hpp"
#include "core/shapes/segment_fit.hpp"
#include "study/read/entry.hpp"

namespace guldin {

struct PartShape {
  std::string_view name;  // the value of `shape`
  Keys keys;              // its own, beside those of every part: hole, move, rotate and material
  Region (*region)(const StudyTable& part);
};

// rectangle, polygon, circle, sector, ellipse and between.
std::vector<PartShape> plain_shapes();

// i, channel, tee, angle, z, lipped_c, box and tube.
std::vector<PartShape> beam_shapes();

// The graph of an expression in x.
SegmentFit graph_of(const Entry& function, double from, double to);

// The area between two functions of x.
Region between_region(const StudyTable& part);

// The counter-clockwise angle from a table's `from` to its `to`, above 0 and up to a whole turn.
double sweep_of(const StudyTable& table);

}  // namespace guldin
