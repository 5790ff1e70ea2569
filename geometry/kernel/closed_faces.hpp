#pragma once

#include "geometry/kernel/shape.hpp"

namespace guldin {

// Whether some of the faces, joined by the edges that they share, enclose a volume.
bool has_closed_shell(const Shape& faces);

}  // namespace guldin
