// A study does not give a body's shape, but its contacts can show it to be a ball or a cylinder. That matters to
// stability: a ball in a groove is at rest, where a body that stood on the same points would fall.
#pragma once

#include "statics/structure.hpp"

namespace guldin {

// By point: the body that lists it, if there is just one.
std::vector<std::optional<std::size_t>> sole_bodies(const Structure& structure);

// By body: its centre, if it has several contacts that point there from the same distance, and all else that acts on it
// does so there.
std::vector<std::optional<Vec3>> round_body_centres(const Structure& structure);

}  // namespace guldin
