// Decides what a file's tessellated bodies count for.
#pragma once

#include "geometry/read/assembly.hpp"

namespace guldin {

// Drops the tessellations that only depict exact bodies of their product. If the others are all that the model has,
// they stay meshes. Otherwise they become bodies with a flat face for each triangle, so that no model has both kinds.
void settle_tessellations(ReadAssembly& assembly, Model& model);

// Of a product that has only meshes.
Part mesh_part(const Product& product, Warnings& warnings);

}  // namespace guldin
