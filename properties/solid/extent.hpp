// Tight boxes: from the true curves and surfaces, not from their poles or a mesh.
#pragma once

#include "core/shapes/mesh.hpp"
#include "core/shapes/patch.hpp"

namespace guldin {

// The box round the shape once `linear` has turned it about the model's origin.
Box3 box_of(const Boundary& boundary, const Mat3& linear = Mat3::identity());
Box3 box_of(const Mesh& mesh, const Mat3& linear = Mat3::identity());

}  // namespace guldin
