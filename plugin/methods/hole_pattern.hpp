#pragma once

#include <vector>

#include "geometry/display/display.hpp"

namespace guldin {

// The other holes of the part that are as wide and as deep as the one that has this face, each as the indices of its
// faces. If some of them are parallel to it, then only those. None if the face is of no round hole.
std::vector<std::vector<std::size_t>> holes_like(const DisplayShape& shape, std::size_t face);

}  // namespace guldin
