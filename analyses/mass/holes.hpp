// Cuts the holes of a composite mass out of its parts.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "analyses/mass/plain_holes.hpp"
#include "core/diagnostics.hpp"
#include "core/work.hpp"
#include "study/parts/measured_body.hpp"

namespace guldin {

// An entry in the list of parts.
struct Component {
  std::string name;
  Place place;
  bool hole = false;  // which is one primitive
  std::vector<MeasuredBody> bodies;
  // Those of its only body that meet no other hole and no other body. They are not cut out of that body yet.
  std::vector<PlainHole> plain_holes{};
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
std::vector<Removal> cut_holes(std::span<Component> components, double tolerance, const Progress& progress);

// Takes them out of the bodies' volumes and areas, though not out of their shapes.
void subtract_plain_holes(std::span<Component> components);

}  // namespace guldin
