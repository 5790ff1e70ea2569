// The legend of a contour plot, and the value at the pointer.
#include <QPainter>
#include <QPalette>

#include "ui/viewer/contour_colours.hpp"
#include "ui/viewer/overlay.hpp"

namespace guldin::viewer {
namespace {

// In pixels.
constexpr double kMargin = 12;
constexpr double kPad = 8;
constexpr double kBandWidth = 18;

void paint_card(QPainter& painter, const QRectF& card, const QPalette& palette) {
  QColor ground = palette.color(QPalette::Base);
  ground.setAlpha(220);
  painter.setPen(Qt::NoPen);
  painter.setBrush(ground);
  painter.drawRoundedRect(card, 4, 4);
  painter.setPen(palette.color(QPalette::Text));
}

}  // namespace

void paint_legend(QPainter& painter, const ContourPlot& plot, const QString& note, const QPalette& palette) {
  const Contours& contours = *plot.contours;
  const QFontMetricsF metrics(painter.font());
  const QString title = QString::fromStdString(contours.title);
  const QString remark = note.isEmpty() ? QString::fromStdString(plot.remark) : note;
  const QSizeF remark_size = remark.isEmpty() ? QSizeF(0, 0) : metrics.size(0, remark);
  const double line = std::ceil(metrics.height());
  const double step = line + 3;
  const double bar = note.isEmpty() ? step * static_cast<double>(contours.bands.size()) + line + kPad : 0;
  double width = std::max(metrics.horizontalAdvance(title), remark_size.width());
  for (const std::string& tick : contours.ticks)
    width = std::max(width, kBandWidth + kPad + metrics.horizontalAdvance(QString::fromStdString(tick)));
  const QRectF inner(kMargin + kPad, kMargin + kPad, width + 1, line + bar + remark_size.height());
  paint_card(painter, inner.adjusted(-kPad, -kPad, kPad, kPad), palette);
  painter.drawText(inner, Qt::AlignLeft | Qt::AlignTop, title);
  painter.drawText(inner, Qt::AlignLeft | Qt::AlignBottom, remark);
  if (!note.isEmpty()) return;

  const auto level = [&](std::size_t tick) {
    return std::round(inner.top() + 1.5 * line + kPad / 2 + step * static_cast<double>(contours.bands.size() - tick));
  };
  for (std::size_t i = 0; i < contours.bands.size(); ++i)
    painter.fillRect(QRectF(inner.left(), level(i + 1), kBandWidth, step),
                     QColor(shown_colour(contours.bands[i], plot)));
  if (plot.stale) return;
  for (std::size_t i = 0; i < contours.ticks.size(); ++i) {
    painter.drawText(QRectF(inner.left() + kBandWidth + kPad, level(i) - line / 2, width, line),
                     Qt::AlignLeft | Qt::AlignVCenter, QString::fromStdString(contours.ticks[i]));
  }
}

void paint_reading(QPainter& painter, const QString& text, Vec2 pointer, Vec2 view_size, const QPalette& palette) {
  const QSizeF size = QFontMetricsF(painter.font()).size(0, text) + QSizeF(kPad, 4);
  const QRectF card(
      {std::min(pointer.x + kMargin, view_size.x - size.width()), std::max(pointer.y - kPad - size.height(), 0.0)},
      size);
  paint_card(painter, card, palette);
  painter.drawText(card, Qt::AlignCenter, text);
}

}  // namespace guldin::viewer
