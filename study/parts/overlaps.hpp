// Which of many solids share space.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include <array>
#include "study/parts/measured_body.hpp"

namespace guldin {

struct PlacedSolid {
  const MeasuredBody* body = nullptr;  // in its own coordinates; the uses of one solid share it
  Placement placement;
  Box3 box;  // in the model's coordinates
  // The part of an assembly that it is a body of; unset for a shape that a study describes.
  std::optional<std::size_t> part;
};

// Different parts of an assembly each keep their own mass, as on a scale. Any other two solids count once.
inline bool count_once(const PlacedSolid& a, const PlacedSolid& b) { return !a.part || !b.part || a.part == b.part; }

struct Overlap {
  std::size_t earlier = 0;
  std::size_t later = 0;
  Vec3 at;  // a point in both
};

struct Overlaps {
  std::vector<Overlap> duplicates;  // the same solid in the same place; the earlier is in no other pair
  std::vector<Overlap> pairs;
};

// Solids that only touch do not overlap, nor do those that reach into each other by no more than their own tolerance.
// Both lists are in the order of the solids.
Overlaps find_overlaps(std::span<const PlacedSolid> solids);

// Equal for placements of a body of this size that differ by round-off, so that work on one serves the other.
std::array<double, 12> rounded(const Placement& placement, double size);

}  // namespace guldin
