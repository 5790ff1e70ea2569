// True curves as the chords that a host draws.
#pragma once

#include "core/mark.hpp"
#include "core/shapes/wire.hpp"

namespace guldin {

// A shape without a label.
Mark shape_mark(std::string role, std::string path, std::uint32_t colour, const Vec3& at,
                std::vector<Mark::Polyline> lines = {});

// Closed, with the material to the left. The chords miss the curves by about 1e-4 of the region's size.
std::vector<Mark::Polyline> polylines_of(const Region& region, const Frame& frame);
std::vector<Mark::Polyline> polylines_of(const Wire& wire, double tolerance);

// Right-handed about the axis, from the point at `radius` off its centre. A whole turn is closed.
Mark::Polyline arc_about(const Vec3& centre, const Vec3& axis, const Vec3& radius, double sweep = 2 * kPi,
                         int chords_per_turn = 32);

}  // namespace guldin
