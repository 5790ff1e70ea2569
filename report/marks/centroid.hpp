#pragma once

#include <array>
#include <string>
#include <vector>

#include "core/mark.hpp"

namespace guldin {

// The centroid and the three principal axes of a mass, a surface or a curve whose box has the diagonal `size`.
void add_centroid_marks(const std::string& path, const Vec3& centroid, const std::array<Vec3, 3>& axes, double size,
                        std::vector<Mark>& marks);

}  // namespace guldin
