// Unions and differences of regions, on their true curves.
#pragma once

#include <cstddef>
#include <optional>
#include <span>
#include <vector>

#include "core/shapes/region.hpp"

namespace guldin {

// Layers are laid down in order: each covers what lies under it with its fill, or clears it if it has none.
struct Layer {
  Region region;
  std::optional<std::size_t> fill = 0;
};

// Two filled layers that share some area, by index. They are the same one if it covers a place twice.
struct SharedArea {
  std::size_t first = 0;
  std::size_t second = 0;
  Vec2 at;  // on the edge of what they share
};

struct Overlay {
  Region whole;               // without the edges along which layers touch; it has no loops if nothing is left
  std::vector<Region> fills;  // what shows of each fill; neighbours have the same segments between them, reversed
  std::vector<SharedArea> overlaps;
};

// Boundaries within the distance `tolerance` of each other count as touching; by default, 1e-9 of the whole size.
Overlay overlay(std::span<const Layer> layers, std::optional<double> tolerance = {});

}  // namespace guldin
