// The lines that stand for the parts of a structure, at rest or in motion.
#pragma once

#include <vector>

#include "analyses/statics/report/marks/drawn_structure.hpp"

namespace guldin {

// Of a body that is known by its points alone.
std::vector<Mark::Polyline> body_outline(const DrawnStructure& drawn, std::size_t body, const MarkLayout& layout);
// A zigzag for a spring.
Mark::Polyline member_line(const Structure& structure, const Member& member, const MarkLayout& layout);
std::vector<Mark::Polyline> cross_at(const Vec3& at, const MarkLayout& layout);
// By point: whether a member or a body shows where it is.
std::vector<bool> joined_points(const Structure& structure);

}  // namespace guldin
