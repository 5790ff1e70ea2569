// The stresses all over a section, for drawing.
#pragma once

#include <array>
#include <vector>

#include "properties/stress.hpp"

namespace guldin {

// Counter-clockwise, straight and of one material. Its values may be interpolated between the corners.
using StressTriangle = std::array<PointStress, 3>;

// Triangles that cover the section. Without shear stresses they lie in bands along the neutral axis, and need no mesh.
std::vector<StressTriangle> stress_field(const LoadedSection& loaded);

}  // namespace guldin
