#pragma once

#include "core/shapes/region.hpp"
#include "geometry/section/patch_curves.hpp"

namespace guldin {

// Joins the curves of all patches end to end. The region's gap is how far their ends had to move, and their own
// deviation. Nothing if ends that belong together lie further apart than `widest_gap`.
std::optional<Region> loops_of(std::vector<PatchCurve> curves, double size, double widest_gap);

}  // namespace guldin
