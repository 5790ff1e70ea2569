#pragma once

#include <vector>

#include "core/mark.hpp"
#include "properties/moments.hpp"

namespace guldin {

// The centroid and the three principal axes of a mass, a surface or a curve whose box has this diagonal.
void add_centroid_marks(const Moments& moments, double size, std::vector<Mark>& marks);

}  // namespace guldin
