// Simple bodies as shapes, and what one shape takes out of another.
#pragma once

#include <optional>
#include <vector>

#include "core/shapes/primitive.hpp"
#include "geometry/model/model.hpp"

namespace guldin {

// A solid, a face or an edge; unset for a point. Refuses a body that is too small for the kernel.
Shape shape_of(const Primitive& primitive);

// Where the instance stands. A mesh has none.
std::vector<Shape> solids_of(const Model& model, const Instance& instance);

Shape turned_inside_out(const Shape& solid);

struct Carving {
  Shape removed;  // each is unset if it is empty
  Shape rest;
};

// The kernel's outcome depends on which shape it is given first, and on what it takes for touching.
struct CarveOptions {
  bool hole_first = false;
  double fuzz = 0;  // surfaces this near count as one
};

// The hole has at least the body's dimension. Nothing if the kernel reports a failure; as it does not report all of
// them, callers check that the two add up.
std::optional<Carving> carve(const Shape& body, const Shape& hole, const CarveOptions& options = {});

}  // namespace guldin
