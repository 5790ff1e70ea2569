// The tessellated geometry of ISO 10303-42.
#pragma once

#include <vector>

#include "geometry/read/assembly.hpp"
#include "geometry/read/step/product_data.hpp"

namespace guldin::step {

// Whether the item is a tessellated solid, shell or face, or a set that may hold some.
bool is_tessellation(const File& file, Id item);

// Whether it is a solid or a shell that names the exact one from which it was made.
bool names_exact_body(const File& file, Id item);

// The solids and surfaces of such items. `unit` is the length of the file's 1, in mm.
// Refuses triangles that cannot be read.
std::vector<ReadMesh> read_tessellation(const File& file, const ProductData& facts, const std::vector<Id>& items,
                                        double unit);

}  // namespace guldin::step
