// What is painted over the shaded model. Changing it does not draw the model again.
#pragma once

#include <QColor>
#include <QPolygonF>

#include "ui/viewer/picker.hpp"

class QPainter;
class QPalette;

namespace guldin::viewer {

inline QPointF qt_point(Vec2 pixel) { return {pixel.x, pixel.y}; }
QPolygonF seen(const std::vector<Vec3>& line, const Projection& projection);

void paint_marks(QPainter& painter, const MarkLayers& layers, const Projection& projection, const QPalette& palette);
// Of an edge, a vertex or a mark.
void paint_highlight(QPainter& painter, const Hit& hit, const Picker& picker, const QColor& colour);

// A plane whose normal looks shorter than this faces the eye, and is dragged up and down.
inline constexpr double kLeastSlide = 0.2;
// A rectangle of the plane around the box.
QPolygonF plane_outline(const Plane& plane, const Box3& box, const Projection& projection);
void paint_plane(QPainter& painter, const Plane& plane, const Box3& box, const Projection& projection, bool hovered);

// `note`, if there is one, takes the place of its bands.
void paint_legend(QPainter& painter, const ContourPlot& plot, const QString& note, const QPalette& palette);
// Beside the pointer.
void paint_reading(QPainter& painter, const QString& text, Vec2 pointer, Vec2 view_size, const QPalette& palette);

// The direction towards the eye that the view cube's side, edge or corner at this pixel stands for.
std::optional<Vec3> cube_direction_at(Vec2 pixel, const Projection& projection);
void paint_cube(QPainter& painter, const Projection& projection, const std::optional<Vec3>& hovered,
                const QPalette& palette);

}  // namespace guldin::viewer
