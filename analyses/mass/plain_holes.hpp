// Holes whose effect on a simple body has a closed form, so that they need no booleans.
#pragma once

#include <optional>

#include "core/shapes/primitive.hpp"

namespace guldin {

struct PlainHole {
  Primitive hole;
  Primitive removed;
  double added_area = 0;  // to the body's surface
  bool is_sealed = false;
};

// A solid that lies wholly inside a box or a cylinder, or a box or a cylinder that passes squarely through one or both
// of two flat ends. It must keep clear of the other faces.
std::optional<PlainHole> plain_hole(const Primitive& body, const Primitive& hole);

// False if they may touch.
bool are_apart(const Primitive& a, const Primitive& b);

}  // namespace guldin
