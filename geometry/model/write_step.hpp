// A host's model as a file, for a study that leaves the host.
#pragma once

#include <string>

#include "geometry/model/model.hpp"

namespace guldin {

// STEP AP214 in mm, with one named product for each root of the model's tree, in its place. Refuses a mesh.
std::string step_text(const Model& model);

}  // namespace guldin
