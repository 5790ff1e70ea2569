// Triangles for a shape's faces, stored in them as the kernel's mesher stores its own.
#pragma once

#include <IMeshTools_Parameters.hxx>
#include <TopoDS_Shape.hxx>

namespace guldin {

// The shape must be a copy that nothing else reads. It may throw as the kernel does.
void mesh_faces(const TopoDS_Shape& shape, IMeshTools_Parameters parameters);

}  // namespace guldin
