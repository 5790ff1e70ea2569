// The curves of single DXF entities.
#pragma once

#include <vector>

#include "core/diagnostics.hpp"
#include "geometry/drawing/drawing.hpp"
#include "geometry/drawing/dxf/file.hpp"
#include "geometry/drawing/pen.hpp"

namespace guldin {

// The normal of the plane in whose axes an entity is given.
inline Vec3 extrusion_of(const DxfRecord& entity) { return entity.point(210, {0, 0, 1}); }

// Draws a LINE, ARC, CIRCLE, ELLIPSE, LWPOLYLINE, POLYLINE, SPLINE, SOLID or TRACE. The edges of a polyline that have a
// width are not left with the pen, but returned.
WidePolyline draw_entity(const DxfEntity& entity, DrawingPen& pen, Warnings& warnings);

// A HATCH or MPOLYGON, without its boundaries round text.
Hatch hatch_of(const DxfRecord& hatch, DrawingPen& pen, Warnings& warnings);

}  // namespace guldin
