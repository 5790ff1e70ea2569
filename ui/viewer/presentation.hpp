// Shapes as objects of Open CASCADE's viewer.
#pragma once

#include <AIS_InteractiveObject.hxx>

#include "plugin/contours.hpp"
#include "ui/viewer/scene.hpp"

namespace guldin::viewer {

Quantity_Color colour_of(std::uint32_t rgb);
Graphic3d_MaterialAspect material_of(std::uint32_t rgb);

// The shape must outlive these.
Handle(AIS_InteractiveObject) shaded_with_edges(const Shape& shape, std::uint32_t colour, double line_width);
// To be drawn over the shape itself: one face, or all if `face` is negative.
Handle(AIS_InteractiveObject) tinted(const Shape& shape, int face, std::uint32_t colour);
// Its edges alone, and faint.
Handle(AIS_InteractiveObject) outlined(const Shape& shape, double line_width);
// About `origin`.
Handle(AIS_InteractiveObject) contoured(const ContourPlot& plot, const Vec3& origin, double line_width);
// It shares the original's buffers.
Handle(AIS_InteractiveObject) instance_of(const Handle(AIS_InteractiveObject) & original, const Placement& placement);

}  // namespace guldin::viewer
