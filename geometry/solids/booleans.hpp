// Boolean operations on shapes.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "core/shapes/mesh.hpp"
#include "core/vector.hpp"
#include "geometry/kernel/shape.hpp"

namespace guldin {

struct Subtraction {
  Shape removed;  // each is unset if it is empty
  Shape rest;
};

// The kernel's outcome depends on which shape it is given first, and on what it takes for touching.
struct SubtractOptions {
  bool hole_first = false;
  double fuzz = 0;  // surfaces this near count as one
};

// The hole has at least the body's dimension. Nothing if the kernel reports a failure; as it does not report all of
// them, callers check that the two add up.
std::optional<Subtraction> subtract(const Shape& body, const Shape& hole, const SubtractOptions& options = {});

// All the holes in one operation. Unset if the kernel reports a failure.
Shape without_all(const Shape& body, std::span<const Shape> holes);

// One of the cells, which do not overlap, into which overlapping solids divide each other.
struct SolidCell {
  Shape solid;
  std::vector<std::size_t> within;  // the given shapes that hold it, ascending
  Shape outer_faces;                // those that it shares with no other cell; unset if there are none
};

// Surfaces nearer than `fuzz` count as one. The kernel's outcome depends on the order in which it takes the shapes.
// Nothing if it reports a failure; as it does not report all of them, callers check that the cells add up.
std::optional<std::vector<SolidCell>> partition(std::span<const Shape> shapes, bool last_first, double fuzz);

}  // namespace guldin
