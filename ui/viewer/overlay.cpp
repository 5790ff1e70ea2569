#include "ui/viewer/overlay.hpp"

#include <QPainter>
#include <QPainterPath>
#include <QPalette>

namespace guldin::viewer {
namespace {

constexpr QRgb kPlaneColour = 0x2f8fe0;
constexpr std::size_t kMostLabels = 400;

QPen round_pen(const QColor& colour, double width) {
  return {colour, width, Qt::SolidLine, Qt::RoundCap, Qt::RoundJoin};
}

QColor faded(QColor colour, int alpha) {
  colour.setAlpha(alpha);
  return colour;
}

// One path, all wound alike, so that neighbours leave no seams.
QPainterPath filling_of(const Mark& mark, const Projection& projection) {
  QPainterPath path;
  path.setFillRule(Qt::WindingFill);
  for (std::size_t i = 0; i + 2 < mark.triangles.size(); i += 3) {
    const Vec2 a = projection.pixel_of(mark.triangles[i]);
    Vec2 b = projection.pixel_of(mark.triangles[i + 1]);
    Vec2 c = projection.pixel_of(mark.triangles[i + 2]);
    if (cross(b - a, c - a) < 0) std::swap(b, c);
    path.addPolygon(QPolygonF{qt_point(a), qt_point(b), qt_point(c), qt_point(a)});
  }
  return path;
}

void paint_shape(QPainter& painter, const Mark& mark, const Projection& projection) {
  const QColor colour(mark.colour);
  const bool area = mark.role == "section" || mark.role == "cut" || mark.role == "body" || mark.role == "station";
  const int alpha = area ? 70 : mark.role == "fill" ? 215 : 255;
  if (!mark.triangles.empty()) painter.fillPath(filling_of(mark, projection), faded(colour, alpha));
  QPen pen = round_pen(colour, mark.role == "member" ? 3 : 1.8);
  if (mark.kind == Mark::Kind::axis) pen.setDashPattern({10, 3, 1, 3});
  painter.setPen(pen);
  for (const Mark::Polyline& line : lines_of(mark)) painter.drawPolyline(seen(line, projection));
}

void paint_point(QPainter& painter, const Mark& mark, const Projection& projection, const QColor& ground) {
  const QPointF at = qt_point(projection.pixel_of(mark.at));
  if (mark.role == "shear-centre") {  // a cross, as it often lies on the centroid
    painter.setPen(round_pen(mark.colour, 1.8));
    for (const QPointF arm : {QPointF(7, 7), QPointF(7, -7)}) painter.drawLine(at - arm, at + arm);
    return;
  }
  const bool centroid = mark.role == "centroid";
  const double radius = centroid ? 6.5 : 4.5;
  painter.setPen(centroid ? QPen(QColor(mark.colour), 1.5) : QPen(ground, 1.2));
  painter.setBrush(centroid ? ground : QColor(mark.colour));
  painter.drawEllipse(at, radius, radius);
  if (!centroid) return;
  painter.setPen(Qt::NoPen);
  painter.setBrush(QColor(mark.colour));
  for (const int start : {0, 180}) {
    painter.drawPie(QRectF(at.x() - radius, at.y() - radius, 2 * radius, 2 * radius), 16 * start, 16 * 90);
  }
}

// In the first corner about its point where it covers no other label. A label with no free corner is left out until the
// user zooms in.
void paint_label(QPainter& painter, const Mark& mark, const Projection& projection, const QColor& ground,
                 std::vector<QRectF>& taken) {
  const Vec3 anchor = mark.kind == Mark::Kind::axis ? mark.at + mark.length * mark.direction : mark.at;
  const QPointF at = qt_point(projection.pixel_of(anchor));
  const QRectF view(0, 0, projection.size.x, projection.size.y);
  if (!view.contains(at)) return;
  const QString text = QString::fromStdString(mark.label);
  const QSizeF size = QFontMetricsF(painter.font()).size(0, text) + QSizeF(6, 0);
  for (int place = 0; place < 12; ++place) {
    const int tier = place / 4;
    const double rise = 4 + tier * (size.height() + 1);
    const QRectF box(
        at + QPointF((place & 2) != 0 ? -6 - size.width() : 6, (place & 1) != 0 ? rise : -rise - size.height()), size);
    const auto covers = [&](const QRectF& other) { return other.intersects(box); };
    if (!view.contains(box) || std::any_of(taken.begin(), taken.end(), covers)) continue;
    taken.push_back(box);
    painter.setPen(Qt::NoPen);
    painter.setBrush(faded(ground, 205));
    painter.drawRoundedRect(box, 3, 3);
    const QColor colour(mark.colour);
    painter.setPen(ground.lightness() < 128 ? colour.lighter(135) : colour.darker(120));
    painter.drawText(box, Qt::AlignCenter, text);
    return;
  }
}

std::vector<Vec3> rectangle_of(const Plane& plane, const Box3& box) {
  const Vec3 x = unit(cross(std::abs(plane.normal.z) < 0.9 ? Vec3{0, 0, 1} : Vec3{0, 1, 0}, plane.normal));
  const Frame frame{plane.origin, x, cross(plane.normal, x)};
  Box3 extent;
  for (const Vec3& corner : corners_of(box)) extent.add(Vec3{frame.flatten(corner).x, frame.flatten(corner).y, 0});
  const double margin = 0.05 * norm(box.size());
  const Vec3 low = extent.low - Vec3{margin, margin, 0};
  const Vec3 high = extent.high + Vec3{margin, margin, 0};
  return {frame.lift({low.x, low.y}), frame.lift({high.x, low.y}), frame.lift({high.x, high.y}),
          frame.lift({low.x, high.y})};
}

}  // namespace

QPolygonF seen(const std::vector<Vec3>& line, const Projection& projection) {
  QPolygonF pixels;
  for (const Vec3& point : line) pixels.append(qt_point(projection.pixel_of(point)));
  return pixels;
}

void paint_marks(QPainter& painter, const MarkLayers& layers, const Projection& projection, const QPalette& palette) {
  const QColor ground = palette.color(QPalette::Base);
  std::vector<const Mark*> all;
  for (const auto& [layer, marks] : layers) {
    for (const Mark& mark : marks) all.push_back(&mark);
  }
  for (const Mark* mark : all) {
    if (mark->kind != Mark::Kind::point) paint_shape(painter, *mark, projection);
  }
  for (const Mark* mark : all) {
    if (mark->kind == Mark::Kind::point) paint_point(painter, *mark, projection, ground);
  }
  std::vector<QRectF> taken;
  for (const Mark* mark : all) {
    if (!mark->label.empty() && taken.size() < kMostLabels) paint_label(painter, *mark, projection, ground, taken);
  }
}

void paint_highlight(QPainter& painter, const Hit& hit, const Picker& picker, const QColor& colour) {
  const auto ring = [&](const Vec3& at, double radius) {
    painter.setPen(QPen(colour, 2));
    painter.setBrush(faded(colour, 150));
    painter.drawEllipse(qt_point(picker.projection.pixel_of(at)), radius, radius);
  };
  if (hit.picked.kind == Picked::Kind::vertex) ring(hit.picked.at, 5);
  if (hit.picked.kind == Picked::Kind::edge) {
    const Instance& instance = picker.scene.instances[hit.instance];
    std::vector<Vec3> line = picker.scene.shapes[instance.shape].edges[hit.index];
    for (Vec3& point : line) point = instance.placement(point);
    painter.setPen(round_pen(colour, 3.5));
    painter.drawPolyline(seen(line, picker.projection));
  }
  if (hit.picked.kind != Picked::Kind::mark) return;
  for (const auto& [layer, marks] : picker.marks) {
    for (const Mark& mark : marks) {
      if (mark.path != hit.picked.name) continue;
      if (mark.kind == Mark::Kind::point) ring(mark.at, 8);
      painter.strokePath(filling_of(mark, picker.projection), round_pen(faded(colour, 150), 5));
      painter.setPen(round_pen(faded(colour, 150), 8));
      for (const Mark::Polyline& line : lines_of(mark)) painter.drawPolyline(seen(line, picker.projection));
    }
  }
}

QPolygonF plane_outline(const Plane& plane, const Box3& box, const Projection& projection) {
  return seen(rectangle_of(plane, box), projection);
}

void paint_plane(QPainter& painter, const Plane& plane, const Box3& box, const Projection& projection, bool hovered) {
  const QColor colour(kPlaneColour);
  const QPolygonF outline = plane_outline(plane, box, projection);
  painter.setPen(round_pen(colour, hovered ? 2.2 : 1.2));
  painter.setBrush(faded(colour, hovered ? 48 : 28));
  painter.drawPolygon(outline);

  // A double arrow at the highest corner shows which way it slides.
  const Vec2 slide{dot(plane.normal, projection.right), -dot(plane.normal, projection.up)};
  painter.save();
  painter.translate(*std::min_element(outline.begin(), outline.end(), [](auto a, auto b) { return a.y() < b.y(); }));
  painter.rotate(norm(slide) < kLeastSlide ? 90 : std::atan2(slide.y, slide.x) * 180 / kPi);
  painter.setBrush(colour);
  painter.setPen(round_pen(colour, 2));
  painter.drawLine(QPointF(-14, 0), QPointF(14, 0));
  for (const double side : {-1, 1}) painter.drawPolygon(QPolygonF{{21 * side, 0}, {13 * side, 4}, {13 * side, -4}});
  painter.restore();
}

}  // namespace guldin::viewer
