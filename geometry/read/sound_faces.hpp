// Quick tests that show where the kernel's healing has nothing to do.
#pragma once

#include <TopoDS_Face.hxx>

namespace guldin {

// Whether each shell runs along each of its edges once in either direction. Its faces then confirm each other's wires.
bool has_sound_shells(const TopoDS_Shape& shape);

// For a face of such a shell: whether it is flat, with edges that follow one another, none of them shorter than the
// tolerance, and with one outline round all its holes.
bool is_sound_flat_face(const TopoDS_Face& face, double tolerance);

}  // namespace guldin
