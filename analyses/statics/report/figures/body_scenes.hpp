// The shapes of a structure's modelled bodies, as its figures draw them.
#pragma once

#include <vector>

#include "analyses/mass/report/mass_scene.hpp"
#include "structure/structure_geometry.hpp"

namespace guldin {

// By body, and empty if the structure has no model. The scene of a body that is no part of the model has no items.
std::vector<MassScene> body_scenes(const StructureGeometry& geometry);

}  // namespace guldin
