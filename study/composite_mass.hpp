// A mass made of simple bodies and parts of the model, less its holes.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"
#include "core/primitive.hpp"
#include "geometry/shape.hpp"
#include "properties/moments.hpp"

namespace guldin {

// A solid, a thin body or a point, before any density.
struct Lump {
  int dimension = 3;
  Moments extent;  // its volume, area or length; 1 for a point
  double area = 0;
  double area_uncertainty = 0;
  Box3 box;
  std::optional<Primitive> primitive{};  // as it was before any hole
  Shape shape{};                         // unset for a mesh, and for a primitive until it is needed
};

Lump lump_of(const Primitive& primitive);
// Of a solid, which is turned if it is inside out; or of faces or edges.
Lump lump_of(const Shape& shape, int dimension, double tolerance);

// An entry in the list of parts.
struct Component {
  std::string name;
  Place place;
  bool hole = false;  // which is one primitive
  std::vector<Lump> lumps;
};

// What a hole took out of one lump.
struct Removal {
  std::size_t hole = 0;  // these count in the list of components
  std::size_t component = 0;
  std::size_t lump = 0;
  Moments extent;
};

// Cuts each hole out of the components before it, which keep what is left; a lump that is all gone has no amount.
// Refuses a hole that removes nothing, and one whose cut cannot be trusted.
std::vector<Removal> cut_holes(std::span<Component> components, double tolerance);

// Of solids in different components.
void warn_of_overlaps(std::span<Component> components, double tolerance, Warnings& warnings);

}  // namespace guldin
