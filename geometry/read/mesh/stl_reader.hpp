#pragma once

#include <string>

#include "core/shapes/mesh.hpp"
#include "core/work.hpp"

namespace guldin {

// The triangles of a text or binary STL file as they stand, in mm, with equal corners shared.
// `unit` is the length of the file's 1, in mm.
Mesh read_stl(const std::string& path, double unit, const Progress& progress);

}  // namespace guldin
