// Finds the engine's numbers for the entities of Gmsh's current model.
#pragma once

#include <array>
#include <map>

#include "geometry/volume/mesher_protocol.hpp"

namespace guldin {

// By dimension, and then by Gmsh's tag. A curve that is only a point has none.
using Numbers = std::array<std::map<int, std::uint32_t>, 4>;

// Throws std::runtime_error if a face or a cell has no match.
Numbers match_entities(const ShapeSignature& signature);

}  // namespace guldin
