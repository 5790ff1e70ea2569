// The union of solids that overlap. What two share belongs to the later one.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <vector>

#include "core/diagnostics.hpp"
#include "study/parts/overlaps.hpp"

namespace guldin {

// What counts of a solid, in the model's coordinates.
struct Remainder {
  Moments lost;     // to later solids
  Moments volume;   // that is left; its amount is 0 if nothing is
  double area = 0;  // its share of the union's surface
  double area_uncertainty = 0;
  std::vector<Shape> pieces{};  // solids that make up what is left
};

// For messages: "part \"Arm\"".
using SolidName = std::function<std::string(std::size_t solid)>;

// By solid, for the duplicates and for those that overlap and count once. Refuses a union that cannot be trusted.
std::map<std::size_t, Remainder> unite(std::span<const PlacedSolid> solids, const Overlaps& overlaps,
                                       const SolidName& name_of, double tolerance);

// One warning for each pair of names.
void warn_of_overlaps(std::span<const PlacedSolid> solids, const Overlaps& overlaps, const SolidName& name_of,
                      Warnings& warnings);

}  // namespace guldin
