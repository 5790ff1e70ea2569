#include "ui/panels/statics/notice.hpp"

#include <QPainter>

namespace guldin {

QColor colour_of(Tone tone, const QPalette& palette) {
  const bool dark = palette.color(QPalette::Window).lightness() < 128;
  switch (tone) {
    case Tone::prompt:
      return QColor::fromRgb(dark ? 0x6cb6ffU : 0x0b62c4U);
    case Tone::good:
      return QColor::fromRgb(dark ? 0x5fd47cU : 0x17752fU);
    case Tone::caution:
      return QColor::fromRgb(dark ? 0xf0b840U : 0xa86a00U);
    case Tone::bad:
      return QColor::fromRgb(dark ? 0xff8078U : 0xc4202bU);
    case Tone::unknown:
      return QColor::fromRgb(dark ? 0xc9a0ffU : 0x7a3fc0U);
    case Tone::neutral:
      break;
  }
  return QColor::fromRgb(dark ? 0xa8a8a8U : 0x686868U);
}

Notice::Notice(QWidget* parent) : QLabel(parent) {
  setTextFormat(Qt::PlainText);
  setTextInteractionFlags(Qt::TextSelectableByMouse);
  setWordWrap(true);
  setContentsMargins(10, 5, 6, 5);
  setMinimumWidth(100);  // or a long path in a message would widen the dock
  hide();
}

void Notice::show_text(const QString& text, Tone tone) {
  tone_ = tone;
  setText(text);
  setVisible(!text.isEmpty());
  update();
}

void Notice::paintEvent(QPaintEvent* event) {
  {
    QPainter painter(this);
    QColor colour = colour_of(tone_, palette());
    painter.fillRect(0, 0, 3, height(), colour);
    colour.setAlpha(40);
    painter.fillRect(rect(), colour);
  }
  QLabel::paintEvent(event);
}

}  // namespace guldin
