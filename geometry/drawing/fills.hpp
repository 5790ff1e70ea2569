// What the lines, hatches and wide polylines of a drawing make together.
#pragma once

#include <span>
#include <vector>

#include "geometry/drawing/drawing.hpp"

namespace guldin {

// The layers' lines, the middle lines of their bands, and those boundaries of hatches that repeat none of these.
std::vector<Segment> curves_in(std::span<const DrawingLayer> layers);

// Where the material is: in the hatches, or without any within the lines; and in the bands. Messages give places in
// `unit`.
Region material_in(std::span<const DrawingLayer> layers, const Unit& unit, Warnings& warnings);

// Replaces the layer's SOLID and TRACE entities with the outline of all that they cover.
void outline_solids(DrawingLayer& layer);

}  // namespace guldin
