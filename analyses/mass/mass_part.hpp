// An entry in the `parts` of a composite mass.
#pragma once

#include <optional>
#include <string>

#include "catalogue/materials.hpp"
#include "core/shapes/primitive.hpp"

namespace guldin {

struct MassPart {
  std::string name;
  Place place;
  std::string shape;                   // as the user calls it: "cylinder", or "part" for one of the model
  std::optional<Primitive> primitive;  // or else
  std::string part;                    // this part of the model; all of it if empty
  bool hole = false;
  std::optional<Material> material;
  std::optional<double> mass;  // before any hole; it comes before a density
  // What turns a thin body into a volume: a plate's or disc's thickness, a rod's or ring's cross-section. 0 if unknown.
  double gauge = 0;
};

}  // namespace guldin
