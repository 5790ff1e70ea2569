#pragma once

#include <vector>

#include "core/shapes/region.hpp"

namespace guldin {

struct ScanResult {
  struct Outline {
    Region region;
    Frame frame;
  };

  std::vector<Outline> weakest;
};

}  // namespace guldin
