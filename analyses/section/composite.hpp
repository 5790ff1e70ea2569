// A section that is composed of parts and holes.
#pragma once

#include "analyses/section/request.hpp"
#include "analyses/section/shape.hpp"

namespace guldin {

// Lays the request's pieces down in order. Refuses a hole that cuts nothing, and different materials without moduli.
SectionShape composite_section(const SectionRequest& given, Evaluation& evaluation);

// Boxes that only touch share no area.
inline bool share_area(const Box2& a, const Box2& b) {
  return a.low.x < b.high.x && a.high.x > b.low.x && a.low.y < b.high.y && a.high.y > b.low.y;
}

}  // namespace guldin
