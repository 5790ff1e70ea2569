// How far a drawing's block references multiply it.
#pragma once

#include "geometry/drawing/dxf/file.hpp"

namespace guldin {

// The copies that one INSERT makes.
struct DxfArray {
  Vec2 spacing;  // turns with the block, but is not scaled
  int columns = 1;
  int rows = 1;
};

DxfArray array_of(const DxfRecord& reference);

// Refuses blocks that contain themselves, and a drawing that would expand past the limits. It expands nothing.
void check_expansion(const DxfFile& file);

}  // namespace guldin
