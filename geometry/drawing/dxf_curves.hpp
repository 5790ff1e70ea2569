// The curves of single DXF entities.
#pragma once

#include <vector>

#include "core/diagnostics.hpp"
#include "core/region.hpp"
#include "geometry/drawing/dxf_file.hpp"
#include "geometry/drawing/pen.hpp"

namespace guldin {

// The normal of the plane in whose axes an entity is given.
inline Vec3 extrusion_of(const DxfRecord& entity) { return entity.point(210, {0, 0, 1}); }

// Draws a LINE, ARC, CIRCLE, ELLIPSE, LWPOLYLINE, POLYLINE, SPLINE, SOLID or TRACE; false for any other entity.
bool draw_entity(const DxfEntity& entity, DrawingPen& pen, Warnings& warnings);

// The boundary paths of a HATCH or MPOLYGON, without those round text.
std::vector<Loop> hatch_paths(const DxfRecord& hatch, DrawingPen& pen, Warnings& warnings);

}  // namespace guldin
