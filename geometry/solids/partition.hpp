// Solids that overlap, divided into cells that do not.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/shapes/mesh.hpp"
#include "core/vector.hpp"
#include "geometry/kernel/shape.hpp"

namespace guldin {

struct SolidCell {
  Shape solid;
  std::vector<std::size_t> within;  // the given shapes that hold it, ascending
  Shape outer_faces;                // those that it shares with no other cell; unset if there are none
};

// Surfaces nearer than `fuzz` count as one. The kernel's outcome depends on the order in which it takes the shapes.
// Nothing if it reports a failure; as it does not report all of them, callers check that the cells add up.
std::optional<std::vector<SolidCell>> partition(std::span<const Shape> shapes, bool last_first, double fuzz);

// With a flat face for each triangle. The mesh must be closed and face outwards.
Shape solids_of(const Mesh& mesh);

Shape placed(const Shape& shape, const Placement& placement);

}  // namespace guldin
