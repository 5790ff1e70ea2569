#include "ui/panels/document/figure_image.hpp"

#include <QPainter>
#include <QRegularExpression>
#include <QSet>
#include <QSvgRenderer>
#include <algorithm>

namespace guldin {
namespace {

constexpr int kGreyChroma = 40;  // of 255
constexpr float kPaleLightness = 0.75F;
constexpr float kInkLightness = 0.68F;

// Greys and pale fills are mirrored between ground and text, and coloured lines and words get lighter. Other fills
// stay, as the bands of a legend must match the view's.
QColor on_dark(const QColor& colour, bool is_ink, const FigureTheme& theme) {
  if (colour == Qt::white) return theme.ground;
  const auto [least, most] = std::minmax({colour.red(), colour.green(), colour.blue()});
  float lightness = colour.lightnessF();
  float saturation = colour.hslSaturationF();
  if (most - least < kGreyChroma || lightness > kPaleLightness) {
    lightness = theme.text.lightnessF() + lightness * (theme.ground.lightnessF() - theme.text.lightnessF());
    saturation = std::min(saturation, 0.35F);
  } else if (is_ink) {
    lightness = std::max(lightness, kInkLightness);
  } else {
    return colour;
  }
  return QColor::fromHslF(colour.hslHueF(), saturation, lightness);
}

QString darkened(QString svg, const FigureTheme& theme) {
  QSet<QString> inks;
  for (const auto& match : QRegularExpression(R"re((?:stroke|<text[^>]* fill)="(#[0-9a-f]{6})")re").globalMatch(svg))
    inks << match.captured(1);
  const QString original = svg;
  for (const auto& match : QRegularExpression(R"re((?:stroke|fill)="(#[0-9a-f]{6})")re").globalMatch(original)) {
    const QString name = match.captured(1);
    svg.replace(match.capturedStart(1), name.size(), on_dark(QColor(name), inks.contains(name), theme).name());
  }
  return svg;
}

}  // namespace

QImage figure_image(const QString& svg, QSize size, double pixel_ratio, const FigureTheme& theme) {
  const bool is_dark = theme.ground.lightness() < 128;
  QImage image(size * pixel_ratio, QImage::Format_RGB32);
  image.fill(is_dark ? theme.ground : Qt::white);
  QPainter painter(&image);
  // Qt takes a list of families for one name.
  QString text = QString(svg).replace("DejaVu Sans, Verdana, sans-serif", "DejaVu Sans");
  QSvgRenderer((is_dark ? darkened(std::move(text), theme) : text).toUtf8()).render(&painter);
  painter.end();
  image.setDevicePixelRatio(pixel_ratio);
  return image;
}

}  // namespace guldin
