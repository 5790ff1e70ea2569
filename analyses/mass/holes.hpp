// Cuts the holes of a composite mass out of its parts.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"
#include "study/parts/measured_body.hpp"

namespace guldin {

// An entry in the list of parts.
struct Component {
  std::string name;
  Place place;
  bool hole = false;  // which is one primitive
  std::vector<MeasuredBody> bodies;
};

// What a hole took out of one body.
struct Removal {
  std::size_t hole = 0;  // these count in the list of components
  std::size_t component = 0;
  std::size_t body = 0;
  MeasuredBody removed;
};

// Cuts each hole out of the components before it, which keep what is left; a body that is all gone has no amount.
// Refuses a hole that removes nothing, and one whose cut cannot be trusted.
std::vector<Removal> cut_holes(std::span<Component> components, double tolerance);

}  // namespace guldin
