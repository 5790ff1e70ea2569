#pragma once

#include "core/vector.hpp"

namespace guldin {

struct Eigensystem {
  Vec3 values;   // descending
  Mat3 vectors;  // one to a row, of unit length
};

// Of a symmetric matrix.
Eigensystem eigensystem(const Mat3& matrix);

}  // namespace guldin
