#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/mark.hpp"

namespace guldin {

// The centroid and the two or three principal axes of a shape whose box has the diagonal `size`.
void add_centroid_marks(const std::string& path, const Vec3& centroid, std::span<const Vec3> axes, double size,
                        std::vector<Mark>& marks);

}  // namespace guldin
