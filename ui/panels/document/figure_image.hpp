// The engine's figures, which are drawn for white paper, as pictures in the colours of a theme.
#pragma once

#include <QColor>
#include <QImage>

namespace guldin {

struct FigureTheme {
  QColor ground;
  QColor text;

  friend bool operator==(const FigureTheme&, const FigureTheme&) = default;
};

// It may be called on any thread.
QImage figure_image(const QString& svg, QSize size, double pixel_ratio, const FigureTheme& theme);

}  // namespace guldin
