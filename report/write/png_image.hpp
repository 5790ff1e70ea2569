// A PNG file as Cairo decodes it.
#pragma once

#include <memory>
#include <string_view>

struct _cairo_surface;  // NOLINT(bugprone-reserved-identifier, readability-identifier-naming): Cairo's name

namespace guldin {

class PngImage {
 public:
  // Refuses what is no PNG, is damaged or is too large.
  explicit PngImage(std::string_view bytes);

  [[nodiscard]] int width() const;  // in pixels
  [[nodiscard]] int height() const;
  [[nodiscard]] _cairo_surface* surface() const { return surface_.get(); }

 private:
  std::shared_ptr<_cairo_surface> surface_;
};

}  // namespace guldin
