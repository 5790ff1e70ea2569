#include "report/write/png_image.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "core/diagnostics.hpp"
#include "report/write/pango_cairo.hpp"

namespace guldin {
namespace {

constexpr std::uint32_t kMostPixels = 5000;  // along either side

const PangoCairo& lib() { return loaded<PangoCairo>(); }

cairo_status_t take(void* bytes, unsigned char* data, unsigned int length) {
  std::string_view& rest = *static_cast<std::string_view*>(bytes);
  if (rest.size() < length) return CAIRO_STATUS_READ_ERROR;
  std::copy_n(rest.begin(), length, data);
  rest.remove_prefix(length);
  return CAIRO_STATUS_SUCCESS;
}

std::uint32_t big_endian(std::string_view bytes) {
  std::uint32_t number = 0;
  for (const unsigned char byte : bytes) number = number << 8U | byte;
  return number;
}

}  // namespace

PngImage::PngImage(std::string_view bytes) {
  if (bytes.size() < 24 || !bytes.starts_with("\x89PNG")) throw Refusal("file-format", "it is no PNG; save it as one");
  // The header comes first, so the size is known before any memory is taken.
  if (std::max(big_endian(bytes.substr(16, 4)), big_endian(bytes.substr(20, 4))) > kMostPixels)
    throw Refusal("too-large", fmt::format("it has more than {} pixels along a side", kMostPixels));
  surface_.reset(lib().cairo_image_surface_create_from_png_stream(take, &bytes), lib().cairo_surface_destroy);
  if (lib().cairo_surface_status(surface()) != CAIRO_STATUS_SUCCESS)
    throw Refusal("file-damaged", "it is damaged or cut off");
}

int PngImage::width() const { return lib().cairo_image_surface_get_width(surface()); }
int PngImage::height() const { return lib().cairo_image_surface_get_height(surface()); }

}  // namespace guldin
