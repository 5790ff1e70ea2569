#pragma once

#include "geometry/read/assembly.hpp"

namespace guldin {

// With the product's name and material, and no shape yet.
Part empty_part(const Product& product);

// Sorts a product's own bodies into sound solids and sheets. With `sew_loose_faces`, for a model that has no solid,
// faces that close become solids, and those that do not are an opening.
Part healed(const Product& product, bool sew_loose_faces, Warnings& warnings);

}  // namespace guldin
