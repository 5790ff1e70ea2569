// From loose curves, in any order and direction, to the region that they outline.
#pragma once

#include <vector>

#include "core/diagnostics.hpp"
#include "core/shapes/region.hpp"
#include "core/units.hpp"

namespace guldin {

// Loops nest even-odd. Doubled edges count once, spikes of no width are dropped, and free ends up to 1e-4 of the
// diagonal apart are joined, each with a warning. Refuses an outline that is open, branches or crosses itself, and
// loops that overlap.
// Messages give places in `unit`, so that they can be found in the drawing.
Region region_within(const std::vector<Segment>& curves, const Unit& unit, Warnings& warnings);

// The same curves, open or closed, with doubled stretches taken once.
std::vector<Segment> without_doubles(const std::vector<Segment>& curves, const Unit& unit, Warnings& warnings);

}  // namespace guldin
