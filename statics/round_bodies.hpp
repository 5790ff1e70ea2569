// A study does not give a body's shape, but its contacts can show it to be a ball or a cylinder. That matters to
// stability: a ball in a groove is at rest, where a body that stood on the same points would fall.
#pragma once

#include "statics/structure.hpp"

namespace guldin {

// By body: its centre, if all its loads and pins are at one place, and it has several contacts and no other restraint,
// all of which point there from the same distance.
std::vector<std::optional<Vec3>> round_body_centres(const Structure& structure);

}  // namespace guldin
