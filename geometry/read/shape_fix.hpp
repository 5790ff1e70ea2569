// The healing of what the STEP and IGES readers build. It is the same with every release of the kernel.
#pragma once

#include "geometry/kernel/versions.hpp"
#include "geometry/read/face_sides.hpp"

namespace guldin {

// The kernel's ShapeFix_Shape, but for the faces and shells that are evidently sound. A shape on which that fails stays
// as it is.
void fix_shape(ShapeProcess_ShapeContext& context, double tolerance, double max_tolerance);

// fix_shape(), after which each face on a closed surface is put back on the side that the file states.
ShapeHealer reader_healer(LoneOutlines lone_outlines);

}  // namespace guldin
