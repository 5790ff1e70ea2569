#include "report/write/png.hpp"

#include <cmath>
#include <new>

#include "report/write/painter.hpp"

namespace guldin {

std::string to_png(const Figure& figure, double pixels_per_point) {
  const PangoCairo& lib = loaded<PangoCairo>();
  const Vec2 size{std::ceil(figure.width * pixels_per_point), std::ceil(figure.height * pixels_per_point)};
  Painter painter(
      lib.cairo_image_surface_create(CAIRO_FORMAT_RGB24, static_cast<int>(size.x), static_cast<int>(size.y)));
  painter.fill({}, size, ink::kWhite);
  painter.draw(figure, {}, pixels_per_point);
  painter.check("a picture");
  std::string bytes;
  if (lib.cairo_surface_write_to_png_stream(painter.surface(), append_to_string, &bytes) != CAIRO_STATUS_SUCCESS) {
    throw std::bad_alloc();
  }
  return bytes;
}

}  // namespace guldin
